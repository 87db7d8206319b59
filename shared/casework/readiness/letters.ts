import { addressBlock, mailingName } from '../../finance/payees/addressee.ts';
import { sortBy, unique } from '../../kernel/collections.ts';
import { defineQuery } from '../../kernel/commands/definitions.ts';
import { formatMoney } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { NO_MONEY } from '../../kernel/money.ts';
import { officeHeading } from '../../office/offices.ts';
import { loadProducers } from '../../producers/names.ts';
import type { Producer } from '../../producers/records.ts';
import type { Printout, Section } from '../../reports/grid.ts';
import { readiness, type UnreadyProducer } from './readiness.ts';

export function requestsOf({ gaps }: UnreadyProducer): string[] {
  return unique(gaps.flatMap((gap) => gap.requests));
}

function letterTo(producer: Producer, unready: UnreadyProducer, year: number, office: string): Section {
  const through = unique(unready.gaps.flatMap((gap) => gap.through));
  const amount = unready.held === NO_MONEY ? '' : `, of up to ${formatMoney(unready.held)},`;
  const paragraphs = [
    addressBlock(producer),
    `Dear ${mailingName(producer)}:`,
    `Your ${year} farm program payments${amount} cannot be made until this office has the following:`,
    requestsOf(unready)
      .map((request) => `•  ${request}`)
      .join('\n'),
    through.length > 0 && `This includes your share of payments to ${through.join('; ')}.`,
    'Please come in or send these as soon as you can. We have blank forms and will gladly help you fill them in. If you have already sent them, please call us.',
    amount &&
      'The amount is an estimate before payment limits and other reductions. It is not a promise of payment.',
    `Sincerely,\n\n\nCounty Executive Director\n${office}`,
  ];
  return { startsPage: true, text: paragraphs.filter(Boolean).join('\n\n') };
}

/** One page for each of these producers who has something to file. */
export const readinessLetters = defineQuery(
  'readiness.letters',
  async (
    view,
    { year, producerIds }: { year: number; producerIds: readonly string[] },
  ): Promise<Printout> => {
    const chosen = await loadProducers(view, producerIds);
    const { producers } = await readiness.run(view, { year });
    const office = await officeHeading(view);
    const asked = producers.filter((one) => chosen.has(one.id) && requestsOf(one).length > 0);
    return {
      title: 'Forms needed for your payments',
      office,
      subtitle: `Program year ${year}`,
      date: view.today,
      sections: sortBy(asked, ({ name }) => name.toLowerCase()).map((one) =>
        letterTo(present(chosen.get(one.id), 'the producer'), one, year, office),
      ),
    };
  },
);
