import { defineSettings, types } from 'keelson/settings';

export const proxy = defineSettings('proxy', {
  enabled: {
    scope: 'user',
    type: types.boolean(),
    default: true,
    description: 'Send requests through the proxy.',
  },
  port: {
    scope: 'user',
    type: types.int32({ min: 1, max: 65535 }),
    default: 8080,
    description: 'Where the proxy listens.',
  },
  scheme: { scope: 'user', type: types.enumeration(['http', 'https', 'socks5']), default: 'http' },
  bypass: {
    scope: 'user',
    type: types.array(types.string()),
    default: ['localhost'],
    description: 'Hosts to reach directly.',
  },
  password: { scope: 'user', type: types.string(), default: '', secret: true },
  context: {
    scope: 'application',
    type: types.string(),
    default: 'live',
    description: 'The same for the whole fleet.',
  },
});
