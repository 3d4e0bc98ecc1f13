import { defaultAction } from '../contract/operation.js';
import { quoted } from '../errors.js';
import { keyOf, type QName, type XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { orNull, rawXml } from './built-in.js';
import { Constant, Identifiers, Invocation, lowerFirst } from './code.js';
import { nameIn, type Definition } from './documents.js';
import { invalidMetadata } from './sources.js';
import type { MappedMember, TypeMapper } from './type-mapper.js';

export function soapChild(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.child(name, ns.wsdlSoap11) ?? parent?.child(name, ns.wsdlSoap12);
}

function actionOn(message: XmlElement): string | undefined {
  return message.attribute('Action', ns.wsdlAddressing) ?? message.attribute('Action', ns.addressingMetadata);
}

interface Side {
  readonly wrapper: QName | undefined;
  readonly body: MappedMember[];
  readonly headers: MappedMember[];
}

/** Turns a portType, with what a SOAP binding adds to it, into contracts. */
export class ContractMapper {
  readonly #binding: XmlElement | undefined;

  constructor(
    readonly portType: Definition,
    readonly types: TypeMapper,
  ) {
    const { documents } = types;
    this.#binding = documents
      .all('binding')
      .find(
        ({ element }) =>
          soapChild(element, 'binding') && documents.named('portType', element, 'type') === portType,
      )?.element;
  }

  /** ASMX also lists each operation for plain GET and POST, which are not SOAP. */
  get isSoap(): boolean {
    const { documents } = this.types;
    return (
      !!this.#binding ||
      !documents
        .all('binding')
        .some(({ element }) => documents.named('portType', element, 'type') === this.portType)
    );
  }

  /** The contract is the last, after its callback contract if it has one. */
  constants(): Constant[] {
    const { name, namespace, element } = this.portType;
    const { identifiers } = this.types;
    const all = element.all('operation');
    const isCallback = (operation: XmlElement): boolean =>
      operation.children.find((child) => /^(in|out)put$/.test(child.name))?.name === 'output';
    const define = (contractName: string, operations: XmlElement[], options: object): Constant =>
      Object.assign(new Constant(identifiers.take(contractName)), {
        value: new Invocation('defineContract', contractName, this.#operations(operations), options),
      });
    const shared = { namespace: namespace === ns.tempuri ? undefined : this.types.namespace(namespace) };
    const callback = all.some(isCallback)
      ? define(`${name}Callback`, all.filter(isCallback), shared)
      : undefined;
    const session = element.flag('usingSession', ns.wsdlContract) && !callback ? 'required' : undefined;
    const contract = define(
      name,
      all.filter((operation) => !isCallback(operation)),
      { ...shared, callback, session },
    );
    return callback ? [callback, contract] : [contract];
  }

  #operations(operations: readonly XmlElement[]): Record<string, unknown> {
    const keys = new Identifiers(['then', '__proto__']);
    const names = new Set<string>();
    const actions = operations.map((operation) => this.#requestAction(operation));
    return Object.fromEntries(
      operations.map((operation, index) => {
        let name = operation.attribute('name') ?? '';
        while (names.has(name)) name += '_';
        names.add(name);
        let action = actions[index] as string;
        if (action && actions.indexOf(action) !== actions.lastIndexOf(action)) {
          this.#warn(`shares the action ${quoted(action)} among operations, so they are sent with none`);
          action = '';
        }
        const key = keys.take(lowerFirst(name));
        return [key, { name: name === key ? undefined : name, ...this.#operation(operation, name, action) }];
      }),
    );
  }

  #bound(operation: XmlElement): XmlElement | undefined {
    const namesakes = (parent: XmlElement | undefined): XmlElement[] =>
      parent?.all('operation').filter((each) => each.attribute('name') === operation.attribute('name')) ?? [];
    return namesakes(this.#binding)[namesakes(this.portType.element).indexOf(operation)];
  }

  #requestAction(operation: XmlElement): string {
    const request = operation.children.find((child) => /^(in|out)put$/.test(child.name));
    const soapAction = soapChild(this.#bound(operation), 'operation')?.attribute('soapAction');
    const usual = this.#binding ? '' : defaultAction(this.portType, operation.attribute('name') ?? '');
    return soapAction || ((request && actionOn(request)) ?? usual);
  }

  #operation(operation: XmlElement, name: string, action: string): object {
    const { types, portType } = this;
    const usual = defaultAction(portType, name);
    const unless = <Value>(value: Value, standard: Value): Value | undefined =>
      value === standard ? undefined : value;
    const wrapperOption = ({ wrapper }: Side, usualName: string): object | false | undefined => {
      if (!wrapper) return false;
      const namespace =
        wrapper.namespace === portType.namespace ? undefined : types.namespace(wrapper.namespace);
      return wrapper.name === usualName && namespace === undefined
        ? undefined
        : { name: unless(wrapper.name, usualName), namespace };
    };
    const specsOf = (members: MappedMember[], taken?: string[]): object | undefined =>
      members.length > 0 ? types.specs(members, portType.namespace, taken).specs : undefined;

    const [first, second] = operation.children.filter((child) => /^(in|out)put$/.test(child.name));
    if (!first) throw invalidMetadata(quoted(name), 'the operation has no message. Check the WSDL.');
    // An overload has been renamed, but not on the wire.
    const rpcName = operation.attribute('name') ?? '';
    const request = this.#side(operation, first, rpcName);
    const common = {
      action: unless(action, usual),
      wrapper: wrapperOption(request, name),
      input: specsOf([...request.body, ...request.headers]),
    };
    if (!second) return { ...common, oneWay: true };

    const reply = this.#side(operation, second, `${rpcName}Response`);
    const [result] = reply.body;
    const isRef = request.body.some((member) => member.name === result?.name) && reply.wrapper !== undefined;
    const hasResult = result && !isRef && (reply.body.length === 1 || result.name === `${name}Result`);
    const faults = operation.all('fault').flatMap((fault) => this.#fault(fault, usual));
    return {
      ...common,
      replyAction: unless(actionOn(second) ?? `${usual}Response`, `${usual}Response`),
      replyWrapper: wrapperOption(reply, `${name}Response`),
      output: hasResult ? types.spec(result, `${name}Result`, portType.namespace) : undefined,
      out: specsOf([...reply.body.slice(hasResult ? 1 : 0), ...reply.headers], ['result']),
      faults: faults.length > 0 ? faults : undefined,
    };
  }

  #partsOf(use: XmlElement): XmlElement[] {
    const message = this.types.documents.named('message', use, 'message');
    if (message) return message.element.all('part');
    throw invalidMetadata(
      quoted(this.portType.name),
      `it uses the message ${quoted(use.attribute('message') ?? '')}, which no document has. Save every imported WSDL beside the first.`,
    );
  }

  #side(operation: XmlElement, use: XmlElement, rpcName: string): Side {
    const bound = this.#bound(operation);
    const boundUse = bound?.child(use.name);
    const soapBody = soapChild(boundUse, 'body');
    const headerParts = (boundUse?.children ?? [])
      .filter(
        ({ name, namespace }) =>
          name === 'header' && (namespace === ns.wsdlSoap11 || namespace === ns.wsdlSoap12),
      )
      .flatMap((header) =>
        this.#partsOf(header).filter((part) => part.attribute('name') === header.attribute('part')),
      );
    const headers = headerParts.map((part): MappedMember => {
      const member = this.#part(part);
      return { ...member, mapped: orNull(member.mapped), options: { as: 'header', emitDefault: false } };
    });
    const listed = soapBody?.attribute('parts')?.split(/\s+/);
    const parts = this.#partsOf(use).filter(
      (part) => !headerParts.includes(part) && (listed?.includes(part.attribute('name') ?? '') ?? true),
    );
    if (soapBody?.attribute('use') === 'encoded')
      this.#warn('uses SOAP encoding, which Keelson lacks. It is sent as literal XML');

    const style =
      soapChild(bound, 'operation')?.attribute('style') ??
      soapChild(this.#binding, 'binding')?.attribute('style');
    const wrapped = style !== 'rpc' && parts.length === 1 ? this.#wrapped(parts[0] as XmlElement) : undefined;
    if (wrapped) return { ...wrapped, headers };
    const wrapper =
      style === 'rpc'
        ? { name: rpcName, namespace: soapBody?.attribute('namespace') ?? this.portType.namespace }
        : undefined;
    const body = parts.map((part): MappedMember => {
      const member = this.#part(part);
      if (!wrapper && parts.length === 1 && isOfType(part, 'MessageBody'))
        return { ...member, mapped: rawXml, options: { as: 'content' } };
      return member.isNillable ? { ...member, mapped: orNull(member.mapped) } : member;
    });
    const only =
      parts.length === 1
        ? this.types.documents.named('element', parts[0] as XmlElement, 'element')?.element
        : undefined;
    return { wrapper, body: asStream(body, only), headers };
  }

  #wrapped(part: XmlElement): Omit<Side, 'headers'> | undefined {
    const { documents } = this.types;
    const wrapper = documents.named('element', part, 'element');
    const named =
      wrapper && part.attribute('name') === 'parameters'
        ? documents.named('type', wrapper.element, 'type')
        : undefined;
    const type = wrapper?.element.child('complexType') ?? named?.element;
    const layout = type?.name === 'complexType' ? this.types.hierarchy.layout(type) : undefined;
    if (!wrapper || !layout || layout.base) return undefined;
    return {
      wrapper,
      body: asStream(this.types.members(layout, wrapper.name), layout.elements[0]?.declaration),
    };
  }

  #part(part: XmlElement): MappedMember & { isNillable: boolean } {
    const name = nameIn(part, 'element');
    const declaration = this.types.documents.get('element', name)?.element ?? part;
    const { name: local, namespace } = name ?? { name: part.attribute('name') ?? '', namespace: '' };
    return {
      name: local,
      namespace,
      mapped: this.types.typeOf(declaration, local),
      isNillable: declaration.flag('nillable'),
    };
  }

  #fault(fault: XmlElement, usualAction: string): unknown[] {
    return this.#partsOf(fault)
      .slice(0, 1)
      .map((part) => {
        const { name, namespace, mapped } = this.#part(part);
        const declaration = this.types.documents.named('element', part, 'element')?.element;
        const typeName = nameIn(declaration, 'type');
        const isPrimitive =
          !(mapped.code instanceof Constant) && mapped.isText && namespace !== ns.serialization;
        const needsClass = mapped === rawXml || isPrimitive;
        const type = needsClass ? this.types.faultClass({ name, namespace }, mapped) : mapped.code;
        const isUsualElement =
          needsClass ||
          (type instanceof Constant && typeName && keyOf(typeName) === keyOf({ name, namespace }));
        const action = actionOn(fault);
        if (isUsualElement && (action ?? `${usualAction}${name}Fault`) === `${usualAction}${name}Fault`)
          return type;
        return {
          type,
          ...(!isUsualElement && { name, namespace: this.types.namespace(namespace) }),
          action,
        };
      });
  }

  #warn(problem: string): void {
    this.types.documents.warnings.add(`${quoted(this.portType.name)} ${problem}.`);
  }
}

/** WCF's names for what stands in place of a whole body. */
function isOfType(declaration: XmlElement | undefined, name: 'MessageBody' | 'StreamBody'): boolean {
  const type = nameIn(declaration, 'type');
  return type?.name === name && type.namespace === ns.message;
}

/** A StreamBody is a stream where it is alone in the body, and bytes elsewhere. */
function asStream(body: MappedMember[], declaration: XmlElement | undefined): MappedMember[] {
  const [only] = body;
  if (!only || body.length > 1 || !isOfType(declaration, 'StreamBody')) return body;
  return [
    {
      name: only.name,
      namespace: only.namespace,
      mapped: { code: new Invocation('types.stream'), type: 'unknown' },
    },
  ];
}
