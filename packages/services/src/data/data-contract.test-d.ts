import { dataContract, types, type DataContract, type ValueOf } from '@keelson/services';
import { expectType } from '../../../../scripts/expect-type.js';

// A class that refers to itself takes its value's type from the annotation, though null may be left out when sending.
interface Link {
  Next: Link | null;
}
export const Link: DataContract<Link, 'Link'> = dataContract('Link', () => ({ Next: types.nullable(Link) }));

export const Note: DataContract<{ lang: string }> = dataContract('Note', () => ({
  lang: { type: types.string(), as: 'attribute' },
}));

declare const link: ValueOf<typeof Link>;
expectType<Link | null>()(link.Next);
