import { bindingsOf, type Binding } from '../model/bindings';
import type { ValueFormat } from '../model/charts';
import { axisSettings, conversionOf } from '../model/display-units';
import { attempt } from '../model/errors';
import { asString } from '../model/json';
import type { PanelModel } from '../model/panel';
import { sourceFor, type Source } from '../model/query';
import type { Platform } from '../model/values';
import { typedRows, type Rows } from '../query/rows';
import { renamed } from '../query/shape';
import { TIME } from '../query/spl/field-names';
import { handWrittenField, handWrittenShape } from '../query/spl/hand-written';
import { esqlShape, lensColumn, sampleRows, withHints } from '../samples';
import type { ColumnShape, SampleOptions, Shape } from '../samples';

/** Whoever fixes the unit of an axis expects a few of that unit. */
const TYPICAL_DISPLAYED = 20;

const MEASURE_PROPS = new Set(['value', 'secondary', 'y', 'y2']);

/** Rows for each query of a panel: those that it holds, or else samples. */
export function panelRows(panel: PanelModel, platform: Platform, options: SampleOptions): Rows[] {
  return bindingsOf(panel).map((binding) => {
    const source = sourceFor(binding.query, platform);
    if (source?.language === 'static') return typedRows(source.columns, source.rows);
    const shape =
      source &&
      attempt(
        () => shapeOf(source, binding),
        () => {},
      );
    // The model binds to a series by its column, whichever way SPL lays it out.
    const long = {
      ...shape,
      columns: shape?.columns ?? [],
      spread: panel.type === 'table' ? shape?.spread : undefined,
    };
    return sampleRows(withHints(long, hintsFor(panel, binding)), options);
  });
}

function shapeOf(source: Source, { query, reads }: Binding): Shape | undefined {
  if (source.language === 'esql') return esqlShape(source);
  if (source.language !== 'lens') {
    // A panel may read a search's `_time` under another name, which is then not a second time.
    const fieldOf = (prop: string, column: string) =>
      prop === 'trend' ? TIME : handWrittenField(query, column);
    const names = new Map(reads.map(({ prop, column }) => [fieldOf(prop, column), column]));
    const shape = handWrittenShape(query);
    return shape && renamed(shape, names);
  }
  const columns = Object.entries({ ...source.buckets, ...source.metrics }).map(
    ([name, { operation }]) => ({
      ...lensColumn({ operation: asString(operation), label: name, field: name }),
      name,
    }),
  );
  return { columns };
}

/** What a panel tells of the columns that it reads. */
export function hintsFor(panel: PanelModel, { reads }: Binding): ColumnShape[] {
  if (panel.type === 'table') {
    return (panel.columns ?? []).map(({ column, ...rest }) => ({
      name: column,
      ...formatOf(rest),
      thresholds: rest.thresholds,
    }));
  }
  const isOnlyMeasure = reads.filter(({ prop }) => MEASURE_PROPS.has(prop)).length === 1;
  const title = isOnlyMeasure ? panel.title : undefined;
  return reads.map(({ prop, column: name }): ColumnShape => {
    if (prop === 'trend') return { name, role: 'key', type: 'date' };
    if (!MEASURE_PROPS.has(prop) || (prop === 'y' && panel.type === 'heatmap')) {
      return { name, role: 'key' };
    }
    return { name, role: 'measure', title, ...scaleOf(panel, prop) };
  });
}

function scaleOf(panel: PanelModel, prop: string): Omit<ColumnShape, 'name'> {
  if (prop === 'secondary') return {};
  switch (panel.type) {
    case 'metric':
      return { ...formatOf(panel), thresholds: panel.thresholds };
    case 'gauge': {
      const { min = 0, max = panel.format === 'percent' ? 1 : 100, thresholds } = panel;
      return { ...formatOf(panel), min, max, thresholds };
    }
    case 'line':
    case 'area':
    case 'bar': {
      const axis = axisSettings(panel, prop === 'y2' ? 'y2' : 'y');
      const line = prop === 'y' ? panel.referenceLines?.[0]?.value : undefined;
      const factor = conversionOf(axis)?.factor;
      const near = line ?? (factor && TYPICAL_DISPLAYED / factor);
      return { ...formatOf(axis), min: axis.min, max: axis.max, near };
    }
    default:
      return 'value' in panel ? formatOf(panel) : {};
  }
}

function formatOf({ format, unit }: ValueFormat): ValueFormat {
  return { format, unit };
}
