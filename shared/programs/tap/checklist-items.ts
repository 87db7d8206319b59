import { keysOf } from '../../kernel/collections.ts';
import type { BusinessDate } from '../../kernel/dates.ts';

/** Items 5A to 5K of the CCC-770 TAP (1-TAP par. 176 I). */
export const CHECKLIST_ITEMS = {
  A: 'The CCC-896 was signed and filed on time',
  B: 'Each signer had authority to sign',
  C: 'Any bushes grow in the field and bear a yearly crop for sale',
  D: 'The hurricane, county and date of loss are eligible',
  E: 'The FSA-578 came before the approval',
  F: 'Other evidence was accepted where nothing was left to see',
  G: 'A field visit was made and recorded',
  H: 'The stand and owner are eligible, and the acres are right',
  I: 'The practice codes are right',
  J: 'Every completed practice has its cost documented',
  K: 'The approval is signed and the letters were sent',
} as const;

export type ItemLetter = keyof typeof CHECKLIST_ITEMS;

export const ITEM_LETTERS: readonly ItemLetter[] = keysOf(CHECKLIST_ITEMS);

export const ANSWERS = { yes: 'Yes', no: 'No', na: 'N/A' } as const;

interface Initialed {
  readonly by: string;
  readonly on: BusinessDate;
}

export interface Checklist {
  readonly items: Readonly<
    Partial<Record<ItemLetter, Initialed & { readonly answer: keyof typeof ANSWERS }>>
  >;
  readonly remarks: string;
  /** Item 6. The copy is complete when everyone who initialed an item has signed. */
  readonly signatures: readonly Initialed[];
}

export function unsignedPreparersOf({ items, signatures }: Checklist): string[] {
  const preparers = new Set(Object.values(items).map(({ by }) => by));
  return [...preparers].filter((name) => !signatures.some(({ by }) => by === name));
}

export function isComplete(checklist: Checklist): boolean {
  return checklist.signatures.length > 0 && unsignedPreparersOf(checklist).length === 0;
}

/** A complete copy stays in force while a new one is being filled in. */
export function hasCompleteChecklist({
  checklists = [],
}: {
  readonly checklists?: readonly Checklist[];
}): boolean {
  return checklists.some(isComplete);
}
