import { crankNicolson } from "./crank-nicolson.ts";
import { differentialEvolution } from "./differential-evolution.ts";
import { independence } from "./independence.ts";
import type { Move } from "./move.ts";

/** The moves, whose shares add up to 1. Tallies and checkpoints follow this order. */
export const MOVES: readonly Move[] = [differentialEvolution, crankNicolson, independence];

/** The index of the move that a `uniform` random number selects. */
export function chooseMove(uniform: number): number {
  let move = 0;
  for (let edge = MOVES[0].share; uniform >= edge && move < MOVES.length - 1; edge += MOVES[move].share)
    move++;
  return move;
}
