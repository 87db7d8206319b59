import { sortBy, unique } from '../../kernel/collections.ts';
import type { Work } from '../../kernel/commands/definitions.ts';
import { type Decimal, decimal, NO_MONEY } from '../../kernel/money.ts';
import type { Holder } from '../../producers/holders.ts';
import { reductionsOf } from '../lines.ts';
import { isLimitReason } from '../reasons.ts';
import type { LimitBook } from './limit-book.ts';
import type { Item, Worksheet } from './worksheet.ts';

const LINES_BETWEEN_REPORTS = 500;
/** Each round only hands out freed room, so stopping early can underpay but never overpay. */
const MAX_ROUNDS = 50;

/**
 * First come, first served (PAY-18). A line gets the room that every other line leaves today,
 * so correcting an old one cannot push out one that was paid.
 */
export async function calculateInOrder(sheet: Worksheet, progress: Work['progress']): Promise<void> {
  await sheet.addById(linesSharingARaisedLimit(sheet));
  const queued = oldestFirst(sheet.items.values());
  for (const book of [...sheet.books.values()]) await fitToTheirLimits(sheet, book, book.producerIds());
  for (const [position, item] of queued.entries()) {
    if (position % LINES_BETWEEN_REPORTS === 0)
      await progress('Calculating payments', position, queued.length);
    sheet.calculate(item);
  }
  for (let round = 0; round < MAX_ROUNDS; round += 1) {
    const underMovedLimits = await followMovedLimits(sheet);
    const hopeful = oldestFirst(new Set([...underMovedLimits, ...(await linesCutWhereRoomIsFreed(sheet))]));
    if (hopeful.length === 0) return;
    for (const item of hopeful) sheet.calculate(item);
  }
  await followMovedLimits(sheet);
}

function oldestFirst<Entry extends Pick<Item, 'line'>>(items: Iterable<Entry>): Entry[] {
  return sortBy(
    items,
    (item) => item.line.sequence,
    (item) => item.line.id,
  );
}

function holdersIn(sheet: Worksheet, book: LimitBook, producerIds: Iterable<string>): Holder[] {
  const { holders } = sheet.filesFor(book.year);
  return unique([...producerIds].map((id) => holders.of(id)));
}

function limitOf({ rules }: Worksheet, book: LimitBook): Decimal | undefined {
  const limit = rules.groupLimit(book.group, book.year);
  return limit && decimal(limit.usual);
}

/** A raised limit goes to the oldest lines, whichever county is the first to take it up. */
function linesSharingARaisedLimit(sheet: Worksheet): string[] {
  return [...sheet.items.values()].flatMap(({ line, charged, storedRun }) => {
    const earlier = storedRun?.terms.limit;
    if (!charged || !earlier) return [];
    const book = sheet.bookFor(line.year, charged.group);
    if (!limitOf(sheet, book)?.gt(earlier.value)) return [];
    const holders = holdersIn(sheet, book, charged.producerIds);
    return holders.flatMap((holder) => book.entriesOf(holder).map((entry) => entry.lineId));
  });
}

/** After a new combination or a lowered limit, the newest lines give way until the holder fits. */
async function fitToTheirLimits(
  sheet: Worksheet,
  book: LimitBook,
  producerIds: readonly string[],
): Promise<void> {
  const usual = limitOf(sheet, book);
  if (!usual) return;
  const isOver = (holder: Holder): boolean =>
    book.usedBy(holder).gt(sheet.ownLimitOf(book, holder)?.amount ?? usual);
  const over = holdersIn(sheet, book, producerIds).filter(isOver);
  await sheet.addById(over.flatMap((holder) => book.entriesOf(holder).map((entry) => entry.lineId)));
  for (const holder of over) {
    for (const { lineId } of book.entriesOf(holder).reverse()) {
      const item = sheet.items.get(lineId);
      if (item && isOver(holder)) sheet.calculate(item);
    }
  }
}

/** A line can move a holder's own limit either way, so other lines may have to give way. Returns those that may gain. */
async function followMovedLimits(sheet: Worksheet): Promise<Item[]> {
  const lineIds: string[] = [];
  for (const book of [...sheet.books.values()].filter(({ moved }) => moved.size > 0)) {
    const producerIds = [...book.moved];
    book.moved.clear();
    const shift = sheet.rules.shiftOf(book.group, book.year);
    for (const reached of shift ? [book, sheet.bookFor(book.year, shift.toGroup)] : [book]) {
      await fitToTheirLimits(sheet, reached, producerIds);
      const entries = holdersIn(sheet, reached, producerIds).flatMap((holder) => reached.entriesOf(holder));
      lineIds.push(...entries.map((entry) => entry.lineId));
    }
  }
  await sheet.addById(lineIds);
  return lineIds
    .flatMap((id) => sheet.items.get(id) ?? [])
    .filter(
      ({ calculation }) => calculation && reductionsOf(calculation).some(({ code }) => isLimitReason(code)),
    );
}

async function linesCutWhereRoomIsFreed(sheet: Worksheet): Promise<Item[]> {
  const lineIds = [...sheet.books.values()].flatMap((book) => {
    const entries = holdersIn(sheet, book, book.freed).flatMap((holder) => book.entriesOf(holder));
    book.freed.clear();
    return entries.filter((entry) => entry.cut !== NO_MONEY).map((entry) => entry.lineId);
  });
  await sheet.addById(lineIds);
  return lineIds.flatMap((id) => sheet.items.get(id) ?? []);
}
