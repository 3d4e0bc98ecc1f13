import { defineSettings, types } from 'keelson/settings';

export const greeter = defineSettings('greeter', {
  name: { scope: 'user', type: types.string({ minLength: 1 }), default: 'stranger' },
  runs: { scope: 'user', type: types.int32({ min: 0 }), default: 0 },
  greeting: { scope: 'application', type: types.string(), default: 'Hello' },
});

// The keelson command opens the settings with these too.
export const options = { app: 'greeter' };
