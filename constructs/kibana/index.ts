export type { KibanaControl, KibanaPinnedControl } from './controls';
export { DataView, type DataViewProps } from './data-view';
export type { KibanaCondition, KibanaFilter, KibanaSearch } from './filters';
export type { LensBucket, LensMetric } from './lens-operations';
export { LensQuery } from './lens-query';
export type { LensAxis, LensColumnStyle, LensLegend, LensStyling } from './lens-style';
export type { KibanaDashboardOptions, KibanaPanelOptions } from './options';
export type { KibanaPanelProps } from './panels';
export { Tag, type TagProps } from './tag';
