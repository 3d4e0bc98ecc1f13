// Writes the WSDL that a feature gives a part of. In that part, `${code}` stands for its value.
import { Given } from '@cucumber/cucumber';
import { run, runAsync } from '../support/names.js';
import type { KeelsonWorld } from '../support/world.js';

const prefixes = Object.entries({
  xs: 'http://www.w3.org/2001/XMLSchema',
  wsdl: 'http://schemas.xmlsoap.org/wsdl/',
  soap: 'http://schemas.xmlsoap.org/wsdl/soap/',
  wsp: 'http://schemas.xmlsoap.org/ws/2004/09/policy',
  sp: 'http://schemas.xmlsoap.org/ws/2005/07/securitypolicy',
  tns: 'urn:shop',
  parts: 'urn:parts',
})
  .map(([prefix, namespace]) => `xmlns:${prefix}="${namespace}"`)
  .join(' ');

function save(world: KeelsonWorld, path: string, xml: string) {
  world.write(
    path,
    xml.replace(/\$\{(.+?)\}/g, (_, code) => run(world, code)),
  );
}

const definitions = (content: string, namespace = 'urn:shop') =>
  `<wsdl:definitions ${prefixes} targetNamespace="${namespace}">\n${content}\n</wsdl:definitions>`;

/** The contract IShop, whose operation Order takes and gives a `tns:Item`. */
function shop({ schema = '<xs:complexType name="Item"/>', policy = '', address = 'http://127.0.0.1/shop' }) {
  const wrapper = (name: string, member: string) =>
    `<xs:element name="${name}"><xs:complexType><xs:sequence><xs:element name="${member}" type="tns:Item"/></xs:sequence></xs:complexType></xs:element>`;
  return definitions(`
    <wsdl:types><xs:schema targetNamespace="urn:shop" elementFormDefault="qualified">
      ${schema} ${wrapper('Order', 'item')} ${wrapper('OrderResponse', 'OrderResult')}
    </xs:schema></wsdl:types>
    <wsdl:message name="In"><wsdl:part name="parameters" element="tns:Order"/></wsdl:message>
    <wsdl:message name="Out"><wsdl:part name="parameters" element="tns:OrderResponse"/></wsdl:message>
    <wsdl:portType name="IShop">
      <wsdl:operation name="Order"><wsdl:input message="tns:In"/><wsdl:output message="tns:Out"/></wsdl:operation>
    </wsdl:portType>
    <wsdl:binding name="Shop" type="tns:IShop">
      ${policy} <soap:binding transport="http://schemas.xmlsoap.org/soap/http"/>
      <wsdl:operation name="Order"><soap:operation soapAction="urn:order"/></wsdl:operation>
    </wsdl:binding>
    <wsdl:service name="Shop">
      <wsdl:port name="Main" binding="tns:Shop"><soap:address location="${address}"/></wsdl:port>
    </wsdl:service>`);
}

function shopWith(this: KeelsonWorld, path: string, part: string, text: string) {
  save(this, path, shop({ [part]: text }));
}

Given(/^the shop's WSDL "([^"]+)" has the (schema):$/, shopWith);
Given(/^the shop's WSDL "([^"]+)" has the (schema|policy|address) `(.+)`$/, shopWith);

Given('the WSDL {string} defines:', function (this: KeelsonWorld, path: string, content: string) {
  save(this, path, definitions(content));
});

Given(
  /^the WSDL "([^"]+)" only imports "(.+)"$/,
  function (this: KeelsonWorld, path: string, location: string) {
    save(this, path, definitions(`<wsdl:import namespace="urn:shop" location="${location}"/>`, 'urn:main'));
  },
);

Given(
  /^the schema "([^"]+)" (?:for "(.+)"|with no namespace) defines `(.+)`$/,
  function (this: KeelsonWorld, path: string, namespace: string | null, content: string) {
    const target = namespace ? `targetNamespace="${namespace}"` : '';
    save(this, path, `<xs:schema ${prefixes} ${target}>${content}</xs:schema>`);
  },
);

Given(
  /^the file "([^"]+)" is made from `(.+)`$/,
  async function (this: KeelsonWorld, path: string, code: string) {
    this.write(path, await runAsync(this, code));
  },
);
