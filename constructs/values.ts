import type { Condition } from './token';

/** A whole number and a unit, such as `'30s'`, `'15m'`, `'24h'`, `'7d'` or `'2w'`. */
export type Duration = `${number}${'s' | 'm' | 'h' | 'd' | 'w'}`;

/**
 * A length that ends now, or a period of the calendar in the reader's time zone. A period that is
 * under way ends now, and a week starts on Sunday.
 */
export type TimeRange =
  Duration | ('today' | 'yesterday' | 'this week' | 'last week' | 'this month' | 'last month');

/** A role, which each theme gives a readable colour, or six hex digits such as `'#3b82f6'`. */
export type Color = 'accent' | 'info' | 'healthy' | 'warning' | 'critical' | 'muted' | `#${string}`;

/** A place and a size: pixels in Splunk, grid cells in Kibana. */
export interface Position {
  /** From the left edge. */
  readonly x: number;
  /** From the top edge. */
  readonly y: number;
  /** The width. */
  readonly w: number;
  /** The height. */
  readonly h: number;
}

/** What every part of a dashboard takes. */
export interface ElementProps {
  /**
   * Deploy this to one platform alone.
   * @default - every target
   */
  readonly only?: 'splunk' | 'kibana';
  /**
   * Lint rules and synthesis warnings that do not apply here or below, each with the reason.
   * @default - none
   */
  readonly suppress?: Readonly<Record<string, string>>;
}

/** Where a panel or group sits within its parent. */
export interface PlacementProps extends ElementProps {
  /**
   * Its share of the row's width, relative to its neighbours. In a `Grid`, the columns it takes.
   * @default 1
   */
  readonly span?: number;
  /**
   * Its height in pixels. Kibana rounds this to whole grid rows.
   * @default - what suits the content
   */
  readonly height?: number;
  /**
   * Its cell in a `Grid`, counted from 1. `rows` and `columns` merge cells.
   * @default - the next free cell
   */
  readonly cell?: {
    readonly row: number;
    readonly column: number;
    readonly rows?: number;
    readonly columns?: number;
  };
  /**
   * Splunk shows it only while this holds.
   * @default - always
   */
  readonly visibleWhen?: Condition;
}
