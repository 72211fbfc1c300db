/** A set of colours. `auto` is light, and turns dark on a screen that prefers dark. */
export type PlotTheme = "light" | "dark" | "auto";

/** The two ends of an axis, lowest first, in the axis's own unit. */
export type PlotRange = readonly [number, number];

/** Settings that every figure takes. */
export interface PlotOptions {
  /** In pixels; from about 300 upward. */
  width?: number;
  /** In pixels, legend included. By default it follows from the width and the content. */
  height?: number;
  /** Default `light`. */
  theme?: PlotTheme;
  /** A heading, drawn above the figure. It is also the name that a screen reader gives. */
  title?: string;
  /** A longer text for screen readers. */
  description?: string;
  /** False leaves out the legend of a figure that has one. */
  legend?: boolean;
}

/** The points of one instrument or campaign. The arrays have one entry per point. */
export interface PlotDataset {
  name: string;
  /** In Hz. */
  nu: ArrayLike<number>;
  /** In erg cm⁻² s⁻¹, as are the errors. */
  nuFnu: ArrayLike<number>;
  errorLow?: ArrayLike<number>;
  /** Default: `errorLow`. */
  errorHigh?: ArrayLike<number>;
  limit?: ArrayLike<"upper" | "lower" | null>;
  /** True for each point that is corrected for absorption by the EBL. It gets a ring, which the legend explains. */
  eblCorrected?: ArrayLike<boolean>;
  /** The state of each point, by name. It chooses the point's colour in a figure that has `states`. */
  state?: ArrayLike<string | undefined>;
  /** Which colour and marker to use, from 0 to 251, or −1 for discs in the colour of text. Default: the position in the list. */
  style?: number;
}

/** A model spectrum. */
export interface PlotCurve {
  name: string;
  /** In Hz, rising. */
  nu: ArrayLike<number>;
  /** In erg cm⁻² s⁻¹. */
  nuFnu: ArrayLike<number>;
  /**
   * `total` (the default) is a strong line, `component` a coloured dashed one, `reference` a grey dotted one.
   * A component that stays below the flux axis has no legend entry.
   */
  role?: "total" | "component" | "reference";
  /** The state whose colour it has, in a figure that has `states`. */
  state?: string;
}

/** An error or credible band around a spectrum. */
export interface PlotBand {
  name: string;
  /** In Hz, rising. */
  nu: ArrayLike<number>;
  /** In erg cm⁻² s⁻¹. */
  low: ArrayLike<number>;
  high: ArrayLike<number>;
  /** The state whose colour it has, in a figure that has `states`. */
  state?: string;
}

/** A figure of a spectral energy distribution. Every part is optional. */
export interface SedPlot extends PlotOptions {
  datasets?: readonly PlotDataset[];
  /** The points that were binned into `datasets`, drawn pale behind them. Give a data set the same `style` in both. */
  unbinned?: readonly PlotDataset[];
  curves?: readonly PlotCurve[];
  band?: PlotBand;
  /** Further bands, such as one for each state. */
  bands?: readonly PlotBand[];
  /**
   * Names of states, whose places here choose their colours, of which ten differ. Data sets then differ by their
   * markers alone, of which 28 differ.
   */
  states?: readonly string[];
  /** Entries of the legend that have no key, such as a factor by which some points were divided. */
  notes?: readonly string[];
  /** (data − model) / σ for each point of each data set, NaN where there is none. Adds the lower panel. */
  residuals?: readonly ArrayLike<number>[];
  /** In Hz. Points outside it are muted and have no residual. */
  fitRange?: PlotRange;
  /** In Hz. Default: what the data span, or else the curves. */
  nuRange?: PlotRange;
  /** In erg cm⁻² s⁻¹. Default: what the data in view span, and the peak of the total. */
  fluxRange?: PlotRange;
  /** In σ. Default: symmetric and wide enough for nearly every residual. */
  residualRange?: PlotRange;
}

/** A rectangle of a figure, in pixels from its top left corner. */
export interface PlotBox {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** One axis of a figure. */
export interface PlotAxis {
  /** Unicode superscripts, as in `cm⁻³`, are typeset. */
  label: string;
  /** Default `linear`. */
  scale?: "linear" | "log";
  /** Default: what the values span. */
  range?: PlotRange;
}
