export { entitySet, type EntitySet } from './entity-set.js';
export { odata, type ODataOptions } from './plugin.js';
