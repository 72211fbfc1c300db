// What happens at which step of a run. Checkpoints rely on these figures.

/** Up to this step, stuck walkers are replaced. */
export const SETTLING_STEPS = 128;
/** Up to this step the likelihood is tempered, so that the walkers reach tails and shelves far from the peak. */
export const TEMPERED_STEPS = 768;
/** The power to which the likelihood is raised meanwhile. */
export const INVERSE_TEMPERATURE = 0.3;
/** No run ends sooner. The later half of so many steps starts well after the tempering has ended. */
export const WARM_UP_STEPS = 2048;

export function floorToPowerOfTwo(value: number): number {
  return value < 1 ? 1 : 2 ** (31 - Math.clz32(value));
}

/** True at `count` evenly spaced steps in each doubling of the run. */
export function isMilestone(steps: number, count: number): boolean {
  return steps > 0 && steps % floorToPowerOfTwo(steps / count) === 0;
}
