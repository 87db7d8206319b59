import { defineQuery, type View } from '../kernel/commands/definitions.ts';
import { formatDate, formatMoney } from '../kernel/format.ts';
import { present } from '../kernel/invariant.ts';
import { NO_MONEY } from '../kernel/money.ts';
import { refusalText } from '../kernel/refusal.ts';
import { officeHeading } from '../office/offices.ts';
import type { Explained } from '../payments/views/explain.ts';
import { type Estimate, estimate } from '../payments/views/what-if.ts';
import { loadNames } from '../producers/names.ts';
import { describeRecord, producersNamedIn, stepsGrid } from '../reports/describe.ts';
import { column, gridOf, type Printout, type Section } from '../reports/grid.ts';
import { type ApplicationPrintout, asProposed, grossLinesOf, programOf } from './program.ts';
import { APPLICATION_STATES, type Application, applications, isOpen } from './records.ts';

export const TO_BE_SIGNED = '______________________________    Date ____________';

/** What was entered, in the words of the program's form. */
export async function detailSections(view: View, { programId, details }: Application): Promise<Section[]> {
  const { fields } = programOf(view, programId);
  return describeRecord(fields, details, await loadNames(view, producersNamedIn(fields, details)));
}

/** Who has signed and approved, with lines for those who have not. */
export async function signatureSection(view: View, application: Application): Promise<Section> {
  const { participantIds, signatures, approved, state } = application;
  const nameOf = await loadNames(view, participantIds);
  const signed = participantIds.map((id) => {
    const on = signatures.find(({ producerId }) => producerId === id)?.on;
    return [nameOf(id), on ? `Signed ${formatDate(on)}` : TO_BE_SIGNED] as const;
  });
  const decided =
    approved && state === 'approved'
      ? `Approved ${formatDate(approved.on)}, recorded by ${approved.by}`
      : APPLICATION_STATES[state];

  return {
    title: 'Signatures',
    facts: [...signed, ['For the county committee', isOpen(application) ? TO_BE_SIGNED : decided]],
  };
}

function grossToEarned({ gross, beforeTree, nodes, afterTree, earned }: Explained): Section {
  const reductions = [...beforeTree, ...nodes.flatMap((node) => node.reductions), ...afterTree].filter(
    ({ amount }) => amount !== NO_MONEY,
  );
  const rows = [
    ['Gross', '', gross],
    ...reductions.map(({ label, name, detail, amount }) => [label, `${name}: ${detail}`, `-${amount}`]),
    ['Earned', '', earned],
  ];
  const headings = [
    ['From gross to earned', 'text'],
    ['Reason', 'text'],
    ['Amount', 'money'],
  ] as const;
  return {
    grid: gridOf(
      headings.map(([label, kind], position) => column<string[]>(label, kind, (row) => row[position] ?? '')),
      rows,
    ),
  };
}

function lineSections({ payeeName, commodity, program, explained, problem }: Estimate): Section[] {
  const title = [payeeName, commodity, program].filter(Boolean).join(' · ');
  if (!explained)
    return [{ title, text: `This cannot be figured yet. ${problem ? refusalText(problem) : ''}` }];
  return [
    { title: `${title}: ${formatMoney(explained.earned)}`, grid: stepsGrid(explained.explanation) },
    grossToEarned(explained),
  ];
}

/** Every step of every line, as the application now stands. */
export async function worksheetSections(view: View, application: Application): Promise<Section[]> {
  const estimates = await estimate(view, (await grossLinesOf(view, [asProposed(view, application)])).flat());
  const note =
    application.state === 'approved' ? [] : [{ note: 'This is an estimate. This version is not approved.' }];
  return estimates.length > 0
    ? [...note, ...estimates.flatMap(lineSections)]
    : [{ text: 'Nothing entered so far earns a payment.' }];
}

/** Every application prints as its form and its worksheet. A program's own printout with the same id takes the place of either. */
export function printoutsOf(view: View, application: Application): ApplicationPrintout[] {
  const { name, noun, formNumber, printouts = [] } = programOf(view, application.programId);
  const common: ApplicationPrintout[] = [
    {
      id: 'form',
      title: `${name} ${noun}${formNumber && ` (${formNumber})`}`,
      sections: async () => [
        ...(await detailSections(view, application)),
        await signatureSection(view, application),
      ],
    },
    { id: 'worksheet', title: `${name} payment worksheet`, sections: worksheetSections },
  ];
  return [...common.filter(({ id }) => !printouts.some((own) => own.id === id)), ...printouts].filter(
    (printout) => printout.isOffered?.(application) ?? true,
  );
}

export const printApplication = defineQuery(
  'applications.print',
  async (view, input: { id: string; printout: string }): Promise<Printout> => {
    const application = present(await view.get(applications, input.id), 'the application');
    const printout = present(
      printoutsOf(view, application).find(({ id }) => id === input.printout),
      `the printout ${input.printout}`,
    );
    const { year, reference, state } = application;
    return {
      title: printout.title,
      office: await officeHeading(view),
      subtitle: `Program year ${year} · ${reference} · ${APPLICATION_STATES[state]}`,
      date: view.today,
      sections: await printout.sections(view, application),
    };
  },
);
