import type { JsonObject } from '../../lib/model/json';
import type { EsqlQuery } from '../queries/esql-query';
import type { DataView } from './data-view';

interface ControlProps {
  /**
   * More members of the control's `config`, as the Dashboards API names them.
   * @default - none
   */
  readonly settings?: JsonObject;
}

interface FieldControlProps extends ControlProps {
  /**
   * The label beside the control.
   * @default - the field's name
   */
  readonly title?: string;
  /** Where the field's values come from. */
  readonly dataView: DataView;
  /** The field to filter on. */
  readonly field: string;
}

interface ListControl extends FieldControlProps {
  readonly type: 'list';
  /**
   * The values that the dashboard opens with.
   * @default - nothing, so no filter
   */
  readonly selected?: readonly (string | number)[];
  /**
   * Let readers choose several values.
   * @default true
   */
  readonly multiple?: boolean;
  /**
   * Leave out the selected values rather than keep them.
   * @default false
   */
  readonly exclude?: boolean;
  /**
   * How typed text finds values.
   * @default 'wildcard'
   */
  readonly search?: 'prefix' | 'wildcard' | 'exact';
}

interface RangeControl extends FieldControlProps {
  readonly type: 'range';
  /**
   * The range that the dashboard opens with.
   * @default - the whole range
   */
  readonly selected?: readonly [min: number, max: number];
  /**
   * How far the slider moves at a time.
   * @default 1
   */
  readonly step?: number;
}

interface TimeSliderControl extends ControlProps {
  readonly type: 'timeSlider';
  /**
   * The part of the time picker's range, from 0 to 1.
   * @default [0, 1]
   */
  readonly selected?: readonly [start: number, end: number];
}

interface VariableControl extends ControlProps {
  readonly type: 'variable';
  /**
   * The label beside the control.
   * @default - the name
   */
  readonly title?: string;
  /** Queries read a value as `?name`, and a field or function as `??name`. */
  readonly name: string;
  /**
   * What a choice stands for in a query.
   * @default 'values'
   */
  readonly kind?: 'values' | 'multi_values' | 'fields' | 'functions' | 'time_literal';
  /**
   * Fixed choices.
   * @default - those that `query` finds
   */
  readonly choices?: readonly string[];
  /**
   * A query of one column, with a row for each choice.
   * @default - only `choices`
   */
  readonly query?: string | EsqlQuery;
  /**
   * The choices that the dashboard opens with.
   * @default - the first of `choices`
   */
  readonly selected?: readonly string[];
}

/** One of Kibana's own controls. For one that Splunk has too, use `Input`. */
export type KibanaControl = ListControl | RangeControl | TimeSliderControl | VariableControl;

/** A control in the bar above the panels. */
export type KibanaPinnedControl = KibanaControl & {
  /** Unique among the dashboard's controls and panels. */
  readonly id: string;
  /** @default 'medium' */
  readonly width?: 'small' | 'medium' | 'large';
  /**
   * Widen to fill the bar.
   * @default false
   */
  readonly grow?: boolean;
};
