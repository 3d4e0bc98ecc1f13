import type { RestStyle } from '../bindings.js';
import { bodyStyles, formats } from '../contract/http.js';
import type { Setting } from './setting.js';

/** Passing over these cannot let anyone in. Any other behaviour might be a check, so it must be waived by name. */
const harmless = [
  ...['serviceDebug', 'serviceMetadata', 'serviceThrottling', 'serviceTimeouts', 'dataContractSerializer'],
  ...[
    'useRequestHeadersForMetadataAddress',
    'callbackDebug',
    'callbackTimeouts',
    'synchronousReceive',
    'serviceDiscovery',
  ],
  ...['endpointDiscovery', 'serviceCredentials', 'clientCredentials', 'webHttp', 'clear', 'remove'],
];

function descendantsOf(setting: Setting): Setting[] {
  return setting.all().flatMap((child) => [child, ...descendantsOf(child)]);
}

export function refuseUnlessWaived(setting: Setting, problem: string, waived: readonly string[]): void {
  if (waived.includes(setting.name)) return;
  throw setting.insecure(
    `${problem}, and Keelson cannot apply it. Do the same in code, and then give readServiceModel waive: ['${setting.name}'].`,
  );
}

export function requireNoChecksLost(behaviour: Setting, waived: readonly string[]): void {
  for (const part of behaviour.all('enableWebScript'))
    throw part.mistake('asks for ASP.NET AJAX answers, which Keelson lacks. Use <webHttp> on both sides.');
  for (const part of behaviour.all())
    if (!harmless.includes(part.name)) refuseUnlessWaived(part, 'may be a security check', waived);
  for (const part of descendantsOf(behaviour).filter(({ name }) => name === 'authentication')) {
    const mode = part.element.attributes.get('certificateValidationMode');
    if (mode === 'Custom' || mode === 'PeerTrust')
      refuseUnlessWaived(part, 'accepts only certain certificates', waived);
  }
}

/** A config file's callers expect WCF's JSON, and XML unless they ask otherwise. */
export function restStyleOf(behaviour: Setting | undefined): RestStyle {
  const settings = behaviour?.child('webHttp');
  // Keelson always does this.
  settings?.flag('automaticFormatSelectionEnabled');
  return {
    json: 'wcf',
    format: settings?.choice('defaultOutgoingResponseFormat', formats) ?? 'xml',
    bodyStyle: settings?.choice('defaultBodyStyle', bodyStyles),
  };
}
