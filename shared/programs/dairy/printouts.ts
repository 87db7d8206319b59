import { detailSections, signatureSection } from '../../applications/printouts.ts';
import type { ApplicationPrintout } from '../../applications/program.ts';
import type { Application } from '../../applications/records.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { Step } from '../../kernel/explanation.ts';
import type { Parameters } from '../../kernel/parameters.ts';
import { attempt, refusalText } from '../../kernel/refusal.ts';
import { stepsGrid } from '../../reports/describe.ts';
import type { Section } from '../../reports/grid.ts';
import { type DairyFile, keyFor, loadDairies, type OnTract } from './dairy-file.ts';

/** The operation, and a calculation from its file or the reason it cannot be made. */
export async function workingSections(
  view: View,
  application: OnTract,
  title: string,
  work: (file: DairyFile, parameters: Parameters) => readonly Step[],
): Promise<Section[]> {
  const key = keyFor(application);
  const { fileOf, parameters } = await loadDairies(view, [key]);
  const file = fileOf(key);
  const worked = attempt(() => work(file, parameters));
  const heading = file.operation ? `${title}: ${file.operation.name}` : title;
  return [
    {
      title: heading,
      ...('refusal' in worked ? { text: refusalText(worked.refusal) } : { grid: stepsGrid(worked.result) }),
    },
  ];
}

/** What was entered, what follows from it, and the signatures. */
export function formWith<Details>(
  title: string,
  working: (view: View, application: Application<Details>) => Promise<Section[]>,
): ApplicationPrintout<Details> {
  const sections = async (view: View, application: Application<Details>): Promise<Section[]> => [
    ...(await detailSections(view, application)),
    ...(await working(view, application)),
    await signatureSection(view, application),
  ];
  return { id: 'form', title, sections };
}
