import { invalidMessage } from '../errors.js';
import type { ByteReader } from './bytes.js';
import { record } from './records.js';

const ticksPerSecond = 10_000_000n;
const secondsBefore1970 = 62_135_596_800;
const lastTick = 3_155_378_975_999_999_999n;

function realText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'INF');
}

function secondsAndFraction(ticks: bigint): [seconds: bigint, fraction: string] {
  return [
    ticks / ticksPerSecond,
    `.${String(ticks % ticksPerSecond).padStart(7, '0')}`.replace(/\.?0*$/, ''),
  ];
}

function dateTimeText(bits: bigint): string {
  const kind = bits >> 62n;
  let ticks = BigInt.asUintN(62, bits);
  // A local time travels as UTC, and wraps round if that falls before the year 1.
  if (kind > 1n && ticks > lastTick) ticks = ticks > 2n ** 62n - 864_000_000_000n ? 0n : lastTick;
  if (ticks > lastTick) throw invalidMessage('A date is after the year 9999.');
  const [seconds, fraction] = secondsAndFraction(ticks);
  const clock = new Date((Number(seconds) - secondsBefore1970) * 1000).toISOString().slice(0, 19);
  return clock + fraction + (kind === 0n ? '' : kind === 1n ? 'Z' : '+00:00');
}

function durationText(ticks: bigint): string {
  const [seconds, fraction] = secondsAndFraction(ticks < 0n ? -ticks : ticks);
  return `${ticks < 0n ? '-' : ''}PT${seconds}${fraction}S`;
}

function decimalText(bytes: Buffer): string {
  const scale = bytes.readUInt8(2);
  if (scale > 28) throw invalidMessage('A decimal has more than 28 places.');
  const units = (BigInt(bytes.readUInt32LE(4)) << 64n) | bytes.readBigUInt64LE(8);
  const digits = String(units).padStart(scale + 1, '0');
  const sign = bytes.readUInt8(3) & 0x80 ? '-' : '';
  return sign + (scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`);
}

function guidText(bytes: Buffer): string {
  const hex = (start: number, end: number): string => bytes.toString('hex', start, end);
  const swapped = (start: number, size: number): string =>
    bytes
      .readUIntLE(start, size)
      .toString(16)
      .padStart(size * 2, '0');
  return `${swapped(0, 4)}-${swapped(4, 2)}-${swapped(6, 2)}-${hex(8, 10)}-${hex(10, 16)}`;
}

/** The records of a fixed size, each read as the text that the text encoding would have carried. */
export const fixedValues: ReadonlyMap<number, (reader: ByteReader) => string> = new Map<
  number,
  (reader: ByteReader) => string
>([
  [record.zero, () => '0'],
  [record.one, () => '1'],
  [record.false, () => 'false'],
  [record.true, () => 'true'],
  [record.empty, () => ''],
  [record.boolean, (reader) => (reader.byte() ? 'true' : 'false')],
  [record.int8, (reader) => String(reader.buffer.readInt8(reader.skip(1)))],
  [record.int16, (reader) => String(reader.buffer.readInt16LE(reader.skip(2)))],
  [record.int32, (reader) => String(reader.buffer.readInt32LE(reader.skip(4)))],
  [record.int64, (reader) => String(reader.take(8).readBigInt64LE())],
  [record.uint64, (reader) => String(reader.take(8).readBigUInt64LE())],
  [record.float, (reader) => realText(reader.take(4).readFloatLE())],
  [record.double, (reader) => realText(reader.take(8).readDoubleLE())],
  [record.decimal, (reader) => decimalText(reader.take(16))],
  [record.dateTime, (reader) => dateTimeText(reader.take(8).readBigUInt64LE())],
  [record.timeSpan, (reader) => durationText(reader.take(8).readBigInt64LE())],
  [record.guid, (reader) => guidText(reader.take(16))],
  [record.uniqueId, (reader) => `urn:uuid:${guidText(reader.take(16))}`],
]);
