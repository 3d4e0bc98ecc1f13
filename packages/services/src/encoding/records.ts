/** The record types of MC-NBFX. Adding one to a text record makes it close its element too. */
export const record = {
  end: 0x01,
  comment: 0x02,
  array: 0x03,
  // These three are each followed by the forms with a prefix, with a dictionary string, and with both.
  attribute: 0x04,
  xmlns: 0x08,
  element: 0x40,
  // These four each start a run for the prefixes a to z.
  letterDictionaryAttribute: 0x0c,
  letterAttribute: 0x26,
  letterDictionaryElement: 0x44,
  letterElement: 0x5e,
  lastElement: 0x77,
  zero: 0x80,
  one: 0x82,
  false: 0x84,
  true: 0x86,
  int8: 0x88,
  int16: 0x8a,
  int32: 0x8c,
  int64: 0x8e,
  float: 0x90,
  double: 0x92,
  decimal: 0x94,
  dateTime: 0x96,
  // These two, and utf16, each start a run for lengths of one, two and four bytes.
  chars: 0x98,
  bytes: 0x9e,
  startList: 0xa4,
  endList: 0xa6,
  empty: 0xa8,
  dictionary: 0xaa,
  uniqueId: 0xac,
  timeSpan: 0xae,
  guid: 0xb0,
  uint64: 0xb2,
  boolean: 0xb4,
  utf16: 0xb6,
  qualifiedName: 0xbc,
} as const;

export const letters = 'abcdefghijklmnopqrstuvwxyz';
