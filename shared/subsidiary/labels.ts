import { mailingName } from '../finance/payees/addressee.ts';
import { chunks, indexBy, sortBy } from '../kernel/collections.ts';
import { defineQuery } from '../kernel/commands/definitions.ts';
import type { BusinessDate } from '../kernel/dates.ts';
import { simplify } from '../kernel/format.ts';
import { officeHeading } from '../office/offices.ts';
import { loadProducers, printedName } from '../producers/names.ts';
import { diedBefore, type Producer, producers } from '../producers/records.ts';
import { isInForce, representatives } from '../producers/representatives.ts';
import { activeCounties, inYear, loadStandings } from '../producers/standing.ts';
import type { PlacedText, Printout } from '../reports/grid.ts';

/** Thirty labels of 2⅝ by 1 inch on a letter sheet, in points. */
const SHEET = {
  across: 3,
  down: 10,
  left: 13.5,
  top: 36,
  columnPitch: 198,
  rowPitch: 72,
  width: 189,
  inset: 10,
};
export const LABELS_ON_SHEET = SHEET.across * SHEET.down;
const LINE_POINTS = 12;
const LARGEST_TYPE = 10;
const SMALLEST_TYPE = 6;
/** A letter's width as a part of the type size: wide enough for a name in capitals. */
const LETTER_WIDTH = 0.62;

export interface LabelChoice {
  readonly year: number;
  /** Empty for everyone in the county. */
  readonly producerIds: readonly string[];
  readonly onlyActive: boolean;
  readonly oneForEachAddress: boolean;
  readonly votingArea: string;
  readonly order: 'zip' | 'name';
  /** Labels already used on the first sheet. */
  readonly skip: number;
}

function linesFor(producer: Producer, addressee: Producer): string[] {
  const { street, city, state, zip } = addressee;
  const careOf = addressee === producer ? [] : [`c/o ${mailingName(addressee)}`];
  return [
    mailingName(producer),
    ...careOf,
    street,
    `${city} ${state} ${zip.replace(/^(\d{5})(\d{4})$/, '$1-$2')}`,
  ];
}

/** A long line is set smaller, and cut only if even that would run onto the next label. */
function place(lines: readonly string[], position: number): PlacedText[] {
  const x = SHEET.left + (position % SHEET.across) * SHEET.columnPitch + SHEET.inset;
  const top =
    SHEET.top +
    Math.floor(position / SHEET.across) * SHEET.rowPitch +
    (SHEET.rowPitch - lines.length * LINE_POINTS) / 2;
  const room = (SHEET.width - SHEET.inset * 1.5) / LETTER_WIDTH;
  return lines.map((line, row) => {
    const text = line.slice(0, Math.floor(room / SMALLEST_TYPE));
    return {
      text,
      x,
      y: top + row * LINE_POINTS + LARGEST_TYPE - 1,
      size: Math.min(LARGEST_TYPE, room / text.length),
    };
  });
}

function obstacleTo(producer: Producer, addressee: Producer, today: BusinessDate): string | null {
  if (addressee === producer && diedBefore(producer, today))
    return 'Has died, and no representative gets the mail';
  return addressee.street && addressee.city && addressee.state && addressee.zip
    ? null
    : 'The address is incomplete';
}

/** Mailing labels, with everyone who was left out and why (FIN-C16). */
export const mailingLabels = defineQuery('producers.labels', async (view, choice: LabelChoice) => {
  const { year, producerIds, votingArea } = choice;
  const linked =
    producerIds.length > 0
      ? [...(await loadProducers(view, producerIds)).values()]
      : await view.find(producers, 'county', [view.county]);
  const standingOf = await loadStandings(
    view,
    choice.onlyActive
      ? inYear(
          linked.map(({ id }) => id),
          year,
        )
      : [],
  );
  const chosen = linked.filter(
    (producer) =>
      !producer.standsFor &&
      (!choice.onlyActive || activeCounties(standingOf(producer.id, year)).includes(view.county)) &&
      (!votingArea || simplify(producer.votingArea ?? '') === simplify(votingArea)),
  );
  const agents = (await view.scan(representatives)).filter(({ getsMail }) => getsMail);
  const parties = await loadProducers(
    view,
    agents.flatMap((agent) => [agent.producerId, agent.representativeId]),
  );
  const agentOf = indexBy(
    agents.filter((agent) => isInForce(agent, parties, view.today)),
    (agent) => agent.producerId,
  );
  const addressed = sortBy(chosen, (producer) => printedName(producer).toLowerCase()).map((producer) => {
    const addressee = parties.get(agentOf.get(producer.id)?.representativeId ?? '') ?? producer;
    return { producer, addressee, obstacle: obstacleTo(producer, addressee, view.today) };
  });
  const mailable = addressed.filter(({ obstacle }) => !obstacle);
  const addressOf = ({ addressee }: (typeof mailable)[number]): string =>
    simplify(addressee.street + addressee.zip.slice(0, 5));
  const firstAt = indexBy([...mailable].reverse(), addressOf);
  const sent = mailable.filter((one) => !choice.oneForEachAddress || firstAt.get(addressOf(one)) === one);
  const labels = (choice.order === 'zip' ? sortBy(sent, ({ addressee }) => addressee.zip) : sent).map(
    ({ producer, addressee }) => linesFor(producer, addressee),
  );
  const used = Array.from(
    { length: Math.min(Math.max(choice.skip, 0), LABELS_ON_SHEET - 1) },
    (): string[] => [],
  );
  const printout: Printout = {
    title: 'Mailing labels',
    office: await officeHeading(view),
    subtitle: '',
    date: view.today,
    sections: [],
    placed:
      labels.length > 0
        ? chunks([...used, ...labels], LABELS_ON_SHEET).map((sheet) => sheet.flatMap(place))
        : [],
  };
  const leftOut = addressed.flatMap(({ producer, obstacle }) =>
    obstacle ? [{ id: producer.id, name: printedName(producer), obstacle }] : [],
  );
  return { count: labels.length, leftOut, printout };
});
