import { maker, XmlElement, type QName } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import type { WireFault } from './message.js';

const soap11Codes: Readonly<Record<string, string>> = { Sender: 'Client', Receiver: 'Server' };

function naming(element: XmlElement, name: QName): XmlElement {
  element.text = element.spell(name);
  return element;
}

export function writeFault({ code, subcode, reason, detail }: WireFault, soap: string): XmlElement {
  const s = maker(soap);
  const inLanguage = (element: XmlElement): XmlElement => element.set('lang', 'en-US', ns.xml);
  if (soap === ns.soap11) {
    const plain = maker('');
    return s(
      'Fault',
      {},
      subcode
        ? naming(plain('faultcode'), subcode)
        : plain('faultcode', {}, `s:${soap11Codes[code] ?? code}`),
      inLanguage(plain('faultstring', {}, reason)),
      detail && plain('detail', {}, detail),
    );
  }
  return s(
    'Fault',
    {},
    s('Code', {}, s('Value', {}, `s:${code}`), subcode && s('Subcode', {}, naming(s('Value'), subcode))),
    s('Reason', {}, inLanguage(s('Text', {}, reason))),
    detail && s('Detail', {}, detail),
  );
}

function nameIn(element: XmlElement | undefined): QName | undefined {
  return element && (element.resolve(element.text) ?? { name: element.text.trim(), namespace: '' });
}

function codeOf(name = ''): WireFault['code'] | undefined {
  if (/^(Client|Sender)(\.|$)/.test(name)) return 'Sender';
  if (/^(Server|Receiver)(\.|$)/.test(name)) return 'Receiver';
  return name === 'MustUnderstand' || name === 'VersionMismatch' ? name : undefined;
}

export function readFault(fault: XmlElement): WireFault {
  if (fault.namespace === ns.soap12) {
    const code = fault.child('Code');
    return {
      code: codeOf(nameIn(code?.child('Value'))?.name) ?? 'Receiver',
      subcode: nameIn(code?.child('Subcode')?.child('Value')),
      reason: fault.child('Reason')?.child('Text')?.text ?? '',
      detail: fault.child('Detail')?.children[0],
    };
  }
  // These should be in no namespace, but some stacks qualify them.
  const part = (name: string): XmlElement | undefined => fault.children.find((child) => child.name === name);
  const name = nameIn(part('faultcode'));
  const code = codeOf(name?.name);
  return {
    // SOAP 1.1 has room for one code, so a subcode hides whose fault it was.
    code: code ?? (name?.name === 'InternalServiceFault' ? 'Receiver' : 'Sender'),
    subcode: code && !name?.name.includes('.') ? undefined : name,
    reason: part('faultstring')?.text ?? '',
    detail: part('detail')?.children[0],
  };
}
