import { ProblemError } from './errors';
import type { PanelModel } from './panel';
import { BYTE_UNITS, scale, secondsIn } from './units';

type Xy = PanelModel<'line' | 'area' | 'bar'>;
type Axis = NonNullable<Xy['yAxis']>;

/** From the unit of the data to the one that is shown. */
export interface Conversion {
  readonly factor: number;
  /** As it is written, such as `GiB/s`. */
  readonly unit: string;
}

export type Conversions = Readonly<Partial<Record<'y' | 'y2', Conversion>>>;

export function isXy(panel: PanelModel): panel is Xy {
  return panel.type === 'line' || panel.type === 'area' || panel.type === 'bar';
}

/** The settings of an axis. A chart's own format is for the first. */
export function axisSettings(panel: Xy, axis: 'y' | 'y2'): Axis {
  if (axis === 'y2') return panel.y2Axis ?? {};
  const {
    format = panel.format,
    unit = panel.unit,
    precision = panel.precision,
    displayUnit = panel.displayUnit,
  } = panel.yAxis ?? {};
  return { ...panel.yAxis, format, unit, precision, displayUnit };
}

/** Undefined without a `displayUnit`. Throws if that does not suit the format. */
export function conversionOf({ format, unit, displayUnit }: Axis): Conversion | undefined {
  if (displayUnit === undefined) return undefined;
  const power = BYTE_UNITS.findIndex((name) => name === displayUnit);
  const needed = power < 0 ? 'duration' : 'bytes';
  if (format !== needed) {
    const ofData = needed === 'duration' ? ', and the unit of the data in "unit"' : '';
    throw new ProblemError({
      code: 'invalid-prop',
      message: `The displayUnit "${displayUnit}" is for the format '${needed}'.`,
      fix: `Give format: '${needed}' beside it${ofData}.`,
    });
  }
  if (needed === 'bytes') {
    return { factor: 1 / 1024 ** power, unit: displayUnit + (unit ?? '').replace(/^(?=\w)/, ' ') };
  }
  const factor = scale(secondsIn({ unit }), 1 / secondsIn({ unit: displayUnit }));
  return { factor, unit: displayUnit === 'us' ? 'µs' : displayUnit };
}

/**
 * A chart as plain numbers in its display units, with its limits and lines converted. What remains
 * is to multiply the columns on each axis by its factor.
 */
export function inDisplayUnits<Panel extends Xy>(
  panel: Panel,
): { chart: Panel; conversions: Conversions } {
  const [y, y2] = [conversionOf(axisSettings(panel, 'y')), conversionOf(axisSettings(panel, 'y2'))];
  const chart = {
    ...panel,
    ...(y && {
      displayUnit: undefined,
      yAxis: converted(axisSettings(panel, 'y'), y),
      referenceLines: panel.referenceLines?.map((line) => {
        const value = scale(line.value, y.factor);
        return { ...line, value, label: line.label ?? `${Number(value.toPrecision(4))} ${y.unit}` };
      }),
    }),
    ...(y2 && { y2Axis: converted(axisSettings(panel, 'y2'), y2) }),
  };
  return { chart, conversions: { y, y2 } };
}

/** For each of a panel's queries, the factor of each column that is converted. */
export function factorsOf(panel: PanelModel): ReadonlyMap<string, number>[] {
  if (!isXy(panel)) return [];
  const { conversions } = inDisplayUnits(panel);
  const on = (axis: 'y' | 'y2', columns: readonly string[] = []) => {
    const factor = conversions[axis]?.factor;
    return factor ? columns.map((column) => [column, factor] as const) : [];
  };
  const layers = panel.layers ?? [];
  const sharing = layers.filter(({ query }) => !query).flatMap(({ axis = 'y', y }) => on(axis, y));
  return [
    new Map([...sharing, ...on('y2', panel.y2), ...on('y', panel.y)]),
    ...layers.map(({ axis = 'y', y }) => new Map(on(axis, y))),
  ];
}

function converted(axis: Axis, { factor, unit }: Conversion): Axis {
  const [min, max] = [axis.min, axis.max].map((end) => end && scale(end, factor));
  return { ...axis, min, max, format: 'number', unit, displayUnit: undefined };
}
