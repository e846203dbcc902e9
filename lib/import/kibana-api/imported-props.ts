import type { JsonObject } from '../../model/json';
import type { Props } from '../tree';

/** A Kibana panel as the props of a `Panel`. */
export interface ImportedProps {
  readonly props: Props;
  /** What the `kibana` prop must add or correct. */
  readonly native?: JsonObject;
}
