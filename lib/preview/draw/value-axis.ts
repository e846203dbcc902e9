import type { JsonObject } from '../../model/json';
import type { AxisView } from '../../model/view';
import type { Theme } from '../../theme/theme';
import { axisStyle } from './canvas';
import { notationOf, type Notation, type NumberStyle } from './notation';

export interface ValueAxis extends AxisView {
  readonly style: NumberStyle;
  /** All that it has to reach: points, the tops of stacks, and reference lines. */
  readonly values: readonly number[];
}

/** An axis with about `steps` round steps between its ends. */
export function valueAxis(axis: ValueAxis, steps: number, theme: Theme): JsonObject {
  const { title: name, style, values } = axis;
  const notation = notationOf({ ...style, precision: undefined });
  const drawn = (written: Notation) => ({
    ...axisStyle(theme, { formatter: { $notation: { ...written } } }),
    name,
  });
  const logBase = style.format === 'bytes' ? 2 : 10;
  if (axis.isLog) return { ...drawn(notation), type: 'log', logBase, min: axis.min, max: axis.max };

  const low = axis.min ?? values.reduce((least, value) => Math.min(least, value), 0);
  const high = axis.max ?? values.reduce((most, value) => Math.max(most, value), Math.max(0, low));
  // Every tick is written in the unit of the farthest, as 0.2 GB is round and 204.8 MB is not.
  const farthest = Math.max(Math.abs(low), Math.abs(high));
  const unit = notation.units.findLast(([size]) => farthest >= size) ?? notation.units[0]!;
  const step = unit[0] * roundStep((high - low) / unit[0] / steps || 1);
  const [first, last] = [low, high].map((end) => exact(end / step)) as [number, number];
  const min = axis.min ?? exact(Math.floor(first) * step);
  const max = axis.max ?? exact(Math.max(Math.ceil(last), Math.floor(first) + 1) * step);
  // ECharts would count its steps from a given minimum, however odd that is.
  const start = Math.ceil(exact(min / step));
  const count = Math.floor(exact(max / step)) - start + 1;
  const customValues = Array.from({ length: count }, (_, i) => exact((start + i) * step));
  const { axisLabel, ...rest } = drawn({ units: [unit] });
  return {
    ...rest,
    type: 'value',
    min,
    max,
    axisLabel: { ...axisLabel, customValues },
    axisTick: { show: false, customValues },
  };
}

/** The least of 1, 2, 5, 10 and their powers of ten that is at least `rough`. */
function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.abs(rough)));
  return power * ([1, 2, 5].find((digit) => digit >= exact(Math.abs(rough) / power)) ?? 10);
}

/** Without the noise of binary fractions. */
function exact(value: number): number {
  return Number(value.toPrecision(15));
}
