// The CSDL document at $metadata. Its names are checked identifiers, so nothing in it needs escaping.
import { itemOf, structuresIn, type Entity, type Layout, type Member, type Structure } from './model.js';

export function qualifiedName(layout: Layout, namespace: string): string {
  if (layout.form === 'list') return `Collection(${qualifiedName(layout.of, namespace)})`;
  return layout.form === 'scalar' ? layout.typeName : `${namespace}.${layout.typeName}`;
}

function element(name: string, attributes: Record<string, string>, ...children: string[][]): string[] {
  const start = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${value}"`)].join(' ');
  const inside = children.flat().map((line) => `  ${line}`);
  return inside.length === 0 ? [`<${start}/>`] : [`<${start}>`, ...inside, `</${name}>`];
}

function property({ name, layout, isNullable, target }: Member, namespace: string): string[] {
  const item = itemOf(layout);
  return element(target ? 'NavigationProperty' : 'Property', {
    Name: name,
    Type: qualifiedName(layout, namespace),
    ...(!isNullable && { Nullable: 'false' }),
    ...(item.form === 'scalar' && item.facets),
  });
}

function structuredType({ typeName, members, set }: Structure, namespace: string): string[] {
  const properties = [...members.values()].map((member) => property(member, namespace));
  if (!set) return element('ComplexType', { Name: typeName }, ...properties);
  const key = element('Key', {}, ...set.key.map((Name) => element('PropertyRef', { Name })));
  return element('EntityType', { Name: typeName }, key, ...properties);
}

function containedSet(entity: Entity, namespace: string): string[] {
  const bindings = [...entity.members.values()].map(({ name, target }) =>
    target ? element('NavigationPropertyBinding', { Path: name, Target: target.name }) : [],
  );
  const attributes = { Name: entity.set.name, EntityType: qualifiedName(entity, namespace) };
  return element('EntitySet', attributes, ...bindings);
}

export function metadataOf(entities: readonly Entity[], namespace: string): string {
  const schema = element(
    'Schema',
    { xmlns: 'http://docs.oasis-open.org/odata/ns/edm', Namespace: namespace },
    ...entities.flatMap(structuresIn).map((structure) => structuredType(structure, namespace)),
    element(
      'EntityContainer',
      { Name: 'Container' },
      ...entities.map((each) => containedSet(each, namespace)),
    ),
  );
  const document = element(
    'edmx:Edmx',
    { 'xmlns:edmx': 'http://docs.oasis-open.org/odata/ns/edmx', Version: '4.0' },
    element('edmx:DataServices', {}, schema),
  );
  return ['<?xml version="1.0" encoding="utf-8"?>', ...document, ''].join('\n');
}
