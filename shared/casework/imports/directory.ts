import { mailingName } from '../../finance/payees/addressee.ts';
import { BadCell, type CellReader, digitsOf } from '../../import/cells.ts';
import { groupBy, indexBy, unique } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { simplify } from '../../kernel/format.ts';
import { type Namer, namerOf, printedName } from '../../producers/names.ts';
import { type Producer, producers } from '../../producers/records.ts';

/** The county's producers, as a file may name them. */
export interface Directory {
  readonly all: readonly Producer[];
  readonly byId: ReadonlyMap<string, Producer>;
  readonly nameOf: Namer;
  /** The record that a duplicate's id was merged into. */
  survivorOf(id: string): Producer | undefined;
  named(name: string): Producer[];
  withTaxId(taxId: string): Producer[];
  /** Everyone whom this customer id, tax ID or whole name could mean. */
  meantBy(text: string): Producer[];
}

export async function loadDirectory(view: View): Promise<Directory> {
  const all = await view.find(producers, 'county', [view.county]);
  const byId = indexBy(all, ({ id }) => id);
  const aliases = indexBy(await view.find(producers, 'limitPartner', [...byId.keys()]), ({ id }) => id);
  const byTaxId = groupBy(all, ({ taxId }) => taxId);
  const byPrintedName = groupBy(all, (producer) => simplify(printedName(producer)));
  const byMailingName = groupBy(all, (producer) => simplify(mailingName(producer)));
  const directory: Directory = {
    all,
    byId,
    nameOf: namerOf(byId),
    survivorOf: (id) => byId.get(aliases.get(id)?.mergedInto ?? ''),
    named: (name) =>
      unique([byPrintedName, byMailingName].flatMap((index) => index.get(simplify(name)) ?? [])),
    withTaxId: (taxId) => (taxId === '' ? [] : (byTaxId.get(taxId) ?? [])),
    meantBy(text) {
      const digits = digitsOf(text);
      const byNumber = /^\d{7,9}$/.test(digits) ? directory.withTaxId(digits.padStart(9, '0')) : [];
      const exact = unique([byId.get(text) ?? directory.survivorOf(text) ?? [], byNumber].flat());
      return exact.length > 0 ? exact : directory.named(text);
    },
  };
  return directory;
}

/** A cell that could be a tax ID is never repeated in a message. */
export function whyNotOne(text: string, found: readonly Producer[]): string {
  const shown = /^\d{7,9}$/.test(digitsOf(text))
    ? `The number ending in ${digitsOf(text).slice(-4)}`
    : `"${text}"`;
  if (found.length > 1)
    return `${shown} could be ${found.map(printedName).join(' or ')}. Use the id from an export of producers.`;
  return `${shown} is not the id, tax ID or name of a producer in this county. Add or import the producer first.`;
}

export function producerReader(directory: Directory): CellReader<string> {
  return (text) => {
    const found = directory.meantBy(text);
    if (found.length !== 1 || !found[0]) throw new BadCell(whyNotOne(text, found));
    return found[0].id;
  };
}
