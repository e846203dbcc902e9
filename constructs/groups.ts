import { Construct } from 'constructs';
import { copyOf } from './any-value';
import type { MetricProps } from './charts';
import { declare, unusedId } from './declaration';
import { Panel } from './panel';
import type { PlacementProps } from './values';

export interface RowProps extends PlacementProps {
  /**
   * Make the first child 1.618 times as wide as the others together.
   * @default - by each child's `span`
   */
  readonly split?: 'golden';
}

/** Lays its children side by side, on several lines if they would be too narrow to read. */
export class Row extends Construct {
  constructor(scope: Construct, id: string, props: RowProps = {}) {
    super(scope, unusedId(scope, id));
    declare(this, 'row', id, props);
  }
}

/** Stacks its children, typically beside a taller neighbour in a row. */
export class Column extends Construct {
  constructor(scope: Construct, id: string, props: PlacementProps = {}) {
    super(scope, unusedId(scope, id));
    declare(this, 'column', id, props);
  }
}

export interface GridProps extends PlacementProps {
  /** How many equal columns the grid has. */
  readonly columns: number;
}

/** Equal cells, which children fill in order or claim with `cell`. */
export class Grid extends Construct {
  constructor(scope: Construct, id: string, props: GridProps) {
    super(scope, unusedId(scope, id));
    declare(this, 'grid', id, props);
  }
}

export interface KpiRowProps extends PlacementProps {
  /**
   * A halo in the accent colour, in Splunk.
   * @default false
   */
  readonly glow?: boolean;
}

/** A row of headline numbers. */
export class KpiRow extends Construct {
  constructor(scope: Construct, id: string, props: KpiRowProps = {}) {
    super(scope, unusedId(scope, id));
    declare(this, 'kpis', id, props);
  }

  /** Adds a metric panel at the right. */
  addKpi<C extends string = string>(id: string, props: Omit<MetricProps<C>, 'type'>): Panel<C> {
    return new Panel<C>(this, id, { ...copyOf(props), type: 'metric' });
  }
}

export interface ShadowCardProps extends RowProps {
  /**
   * A heading. In Kibana a titled card is a collapsible section.
   * @default - no heading
   */
  readonly title?: string;
  /**
   * Whether Kibana's section starts closed.
   * @default false
   */
  readonly collapsed?: boolean;
  /**
   * A halo in the accent colour, in Splunk.
   * @default false
   */
  readonly glow?: boolean;
}

/** Related panels on one surface: side by side, or stacked if the card holds rows. */
export class ShadowCard extends Construct {
  constructor(scope: Construct, id: string, props: ShadowCardProps = {}) {
    super(scope, unusedId(scope, id));
    declare(this, 'card', id, props);
  }
}
