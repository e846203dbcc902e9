export { esqlShape } from './esql-shape';
export { lensColumn, lensShape } from './lens-shape';
export { sampleRows, type SampleOptions } from './sample-rows';
export { withHints, type ColumnShape, type Shape } from './shape';
export { splShape } from '../query/spl/shape';
