export interface Money {
  /** Exact decimal text, such as `1234.50`. */
  readonly amount: string;
  /** The ISO 4217 code. */
  readonly currency: string;
}

/** Decimal text as a number, unless that would round it. */
export function exactNumber(digits: string): number | undefined {
  const significant = (text: string): string => text.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '');
  return significant(String(Number(digits))) === significant(digits) ? Number(digits) : undefined;
}

/** Keyboards have neither the narrow spaces nor the curly apostrophe that cultures group digits with. */
function typed(text: string): string {
  return text.replace(/\s/g, ' ').replaceAll('’', "'").replaceAll('−', '-');
}

/** Reads a culture's numbers as decimal text. Separators must be where the culture puts them, so 1,5 is never 15. */
export function numberReader(culture: string | undefined): (text: string) => string | undefined {
  const format = new Intl.NumberFormat(culture ?? 'en', {
    numberingSystem: 'latn',
    useGrouping: culture ? 'always' : false,
  });
  const point = format.formatToParts(1.5).find(({ type }) => type === 'decimal')?.value ?? '.';
  return (text) => {
    const [, sign = '', unsigned = ''] = /^(?:\+|(-))?(.*)$/.exec(typed(text)) ?? [];
    const [whole = '', fraction, extra] = unsigned.split(point);
    const digits = whole.replace(/\D/g, '');
    const isWhole = digits !== '' && (whole === digits || whole === typed(format.format(BigInt(digits))));
    if (!isWhole || extra !== undefined || !/^\d+$/.test(fraction ?? '0')) return undefined;
    return sign + digits + (fraction === undefined ? '' : `.${fraction}`);
  };
}

/** Reads an amount with a currency's code, or with the sign that the culture uses for it: $ is CAD in en-CA. */
export function moneyReader(
  culture: string | undefined,
  readNumber: (text: string) => string | undefined,
): (text: string) => Money | undefined {
  const codes = Intl.supportedValuesOf('currency');
  const signOf = (currency: string): string | undefined =>
    new Intl.NumberFormat(culture, { style: 'currency', currency })
      .formatToParts(1)
      .find(({ type }) => type === 'currency')
      ?.value.normalize('NFKC');
  let signs: (string | undefined)[] | undefined;
  return (text) => {
    const [, minus = '', before = '', number = '', after = ''] =
      /^(-?)([^\d-]*)(-?\d(?:.*\d)?)(\D*)$/.exec(typed(text)) ?? [];
    const mark = (before + after).trim().normalize('NFKC');
    const amount = before.trim() && after.trim() ? undefined : readNumber(minus + number);
    if (amount === undefined || mark === '') return undefined;
    const currency = codes.includes(mark)
      ? mark
      : culture && codes[(signs ??= codes.map(signOf)).indexOf(mark)];
    return currency ? { amount, currency } : undefined;
  };
}
