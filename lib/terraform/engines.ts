import type { StackModel } from '../model/stack';
import type { Engine } from './engine';
import { nullResourceEngine } from './null-resource-engine';
import { providerEngine } from './provider-engine';

export const ENGINES: Readonly<Record<StackModel['engine'], Engine>> = {
  provider: providerEngine,
  'null-resource': nullResourceEngine,
};
