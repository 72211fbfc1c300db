export * from "@jetts/analysis/node";
export * from "@jetts/batch";
export * from "@jetts/data/node";
export * from "@jetts/fit/node";
export * from "@jetts/io/node";
export * from "@jetts/model/node";
