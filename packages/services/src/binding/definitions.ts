import type { BindingDefinition, BrokerOptions } from './index.js';

export type Definition = BindingDefinition<BrokerOptions>;

/** The bindings that other packages have added, by name. */
export const definitions = new Map<string, Definition>();
