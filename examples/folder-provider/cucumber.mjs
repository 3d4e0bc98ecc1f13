import { providerFeatures } from 'keelson/settings/testing';

export default { paths: [providerFeatures], import: ['steps.mjs'] };
