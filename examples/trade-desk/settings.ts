import { netNamedPipe, types, type Endpoint } from 'keelson/services';
import { confProvider, defineSettings, environmentProvider, openSettings } from 'keelson/settings';

export const options = {
  app: 'desk',
  providers: [confProvider({ applicationFile: 'desk.json' }), environmentProvider()],
};

const serviceSettings = defineSettings('service', {
  endpoint: {
    scope: 'application',
    type: types.endpoint(),
    default: { address: 'net.pipe://localhost/trade-desk', binding: netNamedPipe() },
  },
});

export async function deskEndpoint(): Promise<Endpoint> {
  const { values, problems } = await openSettings(serviceSettings, options);
  // The default would send trades somewhere that nobody chose.
  for (const { message } of problems) console.error(message);
  if (problems.length > 0) process.exit(1);
  return values.endpoint;
}
