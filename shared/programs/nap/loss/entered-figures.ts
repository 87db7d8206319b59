import { z } from 'zod';
import { requireApplication } from '../../../applications/amend.ts';
import type { ApplicationProgram } from '../../../applications/program.ts';
import type { Application, Case } from '../../../applications/records.ts';
import { type Command, defineCommand, type Work } from '../../../kernel/commands/definitions.ts';
import { recordId } from '../../../kernel/schemas.ts';
import { countyScope, defineTable } from '../../../kernel/store/table.ts';
import { CROP_FIGURES } from '../crops.ts';
import type { Facts } from '../facts.ts';
import { isNoticeApproved, type Loss, loadLossFacts } from './application.ts';
import { allLinesOf } from './lines.ts';

export type Figures = Readonly<Record<string, string>>;

const WATCHED = ['price', 'unharvestedFactor', 'preventedFactor', 'carryingCapacity', 'grazingDays'] as const;

/** The crop table's figures and the notices' standing when an application was entered. Payment uses today's. */
export const enteredFigures = defineTable<{
  readonly id: string;
  readonly county: string;
  readonly figures: Figures;
}>({
  name: 'napEnteredFigures',
  key: (row) => row.id,
  scope: countyScope,
});

function figuresOf(loss: Case<Loss>, facts: Facts): Figures {
  const crops = facts.cropsIn(loss);
  return Object.fromEntries(
    allLinesOf(loss.details).flatMap(({ crop: key }) => [
      ...WATCHED.flatMap((name) => {
        const value = crops.byKey.get(key)?.[name];
        return value ? [[`${CROP_FIGURES[name]} for ${crops.label(key)}`, value]] : [];
      }),
      [
        `notice of loss for ${crops.label(key)}`,
        isNoticeApproved(loss, key, facts) ? 'approved' : 'not approved',
      ],
    ]),
  );
}

/** NAP-V7. */
export function changesSince(entered: Figures, loss: Case<Loss>, facts: Facts): string[] {
  return Object.entries(figuresOf(loss, facts))
    .filter(([name, now]) => name in entered && entered[name] !== now)
    .map(([name, now]) => `The ${name} was ${entered[name]} when this was entered, and is now ${now}.`);
}

export async function noteFigures(work: Work, entered: readonly Application<Loss>[]): Promise<void> {
  if (entered.length === 0) return;
  const facts = await loadLossFacts(work, entered);
  for (const loss of entered)
    work.put(enteredFigures, { id: loss.id, county: loss.county, figures: figuresOf(loss, facts) });
}

const named = z.object({ id: recordId });

export function defineAcceptFigures(program: ApplicationProgram<Loss>): Command<typeof named, void> {
  return defineCommand({
    name: 'nap.acceptFigures',
    title: "Accept today's NAP figures",
    roles: ['clerk'],
    input: named,
    run: async (work, { id }) => noteFigures(work, [await requireApplication(work, program, id)]),
  });
}
