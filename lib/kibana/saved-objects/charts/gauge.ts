import { asObject, type JsonObject } from '../../../model/json';
import { palette } from '../convert/colors';
import { choice, codec, put, type Codec } from '../convert/settings';
import { compact, objectAt } from '../objects';
import { DATA_LAYER, simpleChart, type LensChart } from './chart';

const roundShape = choice({ semi_circle: 'semiCircle' });

const gaugeShape = codec(
  (api) => {
    const { type, orientation = 'horizontal' } = asObject(api);
    return type === 'bullet' ? `${orientation}Bullet` : roundShape.write(type);
  },
  (stored) => {
    const [, orientation] = /^(\w+)Bullet$/.exec(String(stored)) ?? [];
    return orientation ? { type: 'bullet', orientation } : { type: roundShape.read(stored) };
  },
);

const gaugeTicks: Codec = {
  write(api) {
    const { visible = true, mode = 'bands' } = asObject(api);
    return visible ? mode : 'hidden';
  },
  read: (stored = 'auto') =>
    stored === 'hidden' ? { visible: false } : stored === 'auto' ? { mode: stored } : undefined,
};

const base = simpleChart({
  type: 'gauge',
  visualizationType: 'lnsGauge',
  dimensions: [
    ['metric', 'metricAccessor'],
    ['metric.min', 'minAccessor'],
    ['metric.max', 'maxAccessor'],
    ['metric.goal', 'goalAccessor'],
  ],
  settings: [
    ['styling.shape', 'shape', gaugeShape],
    ['metric.ticks', 'ticksPosition', gaugeTicks],
    ['metric.title.text', 'labelMajor'],
    ['metric.subtitle', 'labelMinor'],
    ['metric.color', 'palette', palette],
  ],
  required: {
    ...DATA_LAYER,
    shape: 'horizontalBullet',
    ticksPosition: 'auto',
    labelMajorMode: 'auto',
  },
  optional: { colorMode: 'none', labelMajor: '', labelMinor: '' },
});

export const gauge: LensChart = {
  ...base,
  write(config, layers): JsonObject {
    const visualization = base.write(config, layers);
    const { visible = true, text } = objectAt(config, 'metric.title');
    const labelMajorMode = !visible ? 'none' : text ? 'custom' : undefined;
    const colorMode = visualization.palette && 'palette';
    return { ...visualization, ...compact({ labelMajorMode, colorMode }) };
  },
  read(visualization, layers) {
    const config = base.read(visualization, layers);
    if (visualization.labelMajorMode === 'none') put(config, 'metric.title.visible', false);
    return config;
  },
};
