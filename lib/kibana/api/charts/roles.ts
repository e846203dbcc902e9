/** A place for a column in a chart. */
export interface Role {
  readonly name: string;
  readonly kind: 'metric' | 'bucket';
  /** The members of `kibana.columns` that Lens takes there, beside `label` and `format`. */
  readonly takes: readonly string[];
  /** The kinds of `color` among those. */
  readonly colors: readonly string[];
}

export const BY_VALUE = ['dynamic', 'legacy_dynamic'];
export const BY_NAME = ['categorical', 'gradient'];
export const FIXED = ['static', 'auto'];
const LINE = ['role', 'axis', 'fill', 'text', 'icon', 'position', 'stroke_width', 'stroke_dash'];

const roleOf =
  (kind: Role['kind']) =>
  (name: string, takes: string[] = [], colors: string[] = []): Role => ({
    name,
    kind,
    takes: ['label', 'format', ...takes, ...(colors.length > 0 ? ['color'] : [])],
    colors,
  });
export const metricRole = roleOf('metric');
export const bucketRole = roleOf('bucket');

/** The roles that several charts have, or that have rules of their own. */
export const ROLES = {
  axis: bucketRole('the groups along an axis'),
  size: metricRole("this chart's value"),
  bound: metricRole('an end of a scale'),
  reference: metricRole('a reference line', LINE, FIXED),
  region: bucketRole('the regions of a map', ['ems']),
};
