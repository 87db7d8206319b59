import { defineQuery } from '../../kernel/commands/definitions.ts';
import { formatDate, formatMoney } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { loadProducers, printedName } from '../../producers/names.ts';
import { producers } from '../../producers/records.ts';
import type { Printout } from '../../reports/grid.ts';
import { printoutOf, SIGNATURE_LINE } from '../printout.ts';
import { addressBlock } from './addressee.ts';
import {
  type Assignment,
  type Direction,
  describeAccount,
  emptyFile,
  type JointPayee,
  loadPayeeFile,
  type PayeeFile,
  payeeFiles,
} from './records.ts';

export function describeMethod({ account, suspendedIds, hasDepositWaiver }: PayeeFile): string {
  if (!account) return hasDepositWaiver ? 'Check (waiver on file)' : 'Check (no account on file)';
  return suspendedIds.includes(account.id)
    ? `Check, because the ${describeAccount(account)} is suspended`
    : `Direct deposit to ${describeAccount(account)}`;
}

export function describeCoverage(form: Direction & { lastYear?: number }): string {
  const years = (form.lastYear ?? form.year) === form.year ? form.year : `${form.year} to ${form.lastYear}`;
  return [`${years} ${form.program}`, form.county ? `county ${form.county}` : 'all counties', form.reference]
    .filter(Boolean)
    .join(', ');
}

export const payeeList = defineQuery('payees.list', async (view, _input: null) => {
  const linked = await view.find(producers, 'county', [view.county]);
  const files = await view.getMany(payeeFiles, linked.map(producers.key));
  return linked.map((producer) => ({
    name: printedName(producer),
    ...(files.get(producers.key(producer)) ?? emptyFile(producer.id)),
  }));
});

export const payeeFile = defineQuery('payees.file', async (view, { id }: { id: string }) => {
  const producer = (await loadProducers(view, [id])).get(id);
  return producer ? { name: printedName(producer), ...(await loadPayeeFile(view, id)) } : null;
});

function termsOf(form: Assignment | JointPayee): { title: string; text: string; facts: [string, string][] } {
  if ('lastYear' in form) {
    return {
      title: 'Joint payment authorization (CCC-37)',
      text: 'The producer asks that these payments be made by check to the producer and the joint payee together. Offsets and assignments are paid first.',
      facts: [['Joint payee', form.name]],
    };
  }
  return {
    title: 'Assignment of payment (CCC-36)',
    text: 'The producer assigns these payments to the assignee, up to the amount shown. Debts to the government and assignments filed earlier are paid first.',
    facts: [
      ['Assignee', `${form.name}\n${form.address}`],
      ['Amount assigned', formatMoney(form.amount)],
      ['Paid so far', formatMoney(form.paid)],
      ['Paid by', form.account ? `Direct deposit to ${describeAccount(form.account)}` : 'Check'],
    ],
  };
}

export const directionPrintout = defineQuery(
  'payees.form',
  async (view, { producerId, id }: { producerId: string; id: string }): Promise<Printout> => {
    const producer = present((await loadProducers(view, [producerId])).get(producerId), 'the producer');
    const { assignments, jointPayees } = await loadPayeeFile(view, producerId);
    const form = present(
      [...assignments, ...jointPayees].find((one) => one.id === id),
      'the form',
    );
    const { title, text, facts } = termsOf(form);
    const blank = `\n${SIGNATURE_LINE}   Date ${'_'.repeat(14)}`;
    const filed = `Filed ${formatDate(form.filedOn)}${form.revokedOn ? `, revoked ${formatDate(form.revokedOn)}` : ''}`;
    return printoutOf(view, title, filed, [
      {
        text,
        facts: [['Producer', addressBlock(producer)], ['Payments covered', describeCoverage(form)], ...facts],
      },
      {
        facts: [
          ['\nProducer', blank],
          [`\n${form.name}`, blank],
        ],
        note: 'This carries the facts of the form. It is not the official layout.',
      },
    ]);
  },
);
