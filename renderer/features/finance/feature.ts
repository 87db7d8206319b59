import {
  type Icon,
  IconBook2,
  IconBuildingBank,
  IconCash,
  IconReceipt,
  IconSend,
  IconSignature,
  IconSquareCheck,
} from '@tabler/icons-react';
import { endDay } from '#shared/finance/closing/commands';
import { enterOneOff } from '#shared/finance/one-off';
import { recordReceipt } from '#shared/finance/receipts/commands';
import type { Feature, MenuEntry } from '../../ui/feature.ts';
import { goTo } from '../../ui/links.tsx';
import type { Tabs } from '../../ui/ScreenTabs.tsx';
import { Checklist, closingForm } from './books/Checklist.tsx';
import { DocumentEntries, Journal, TrialBalance } from './books/Ledger.tsx';
import { adjustmentForm, TaxForms } from './books/TaxForms.tsx';
import { DebtPage } from './collecting/DebtPage.tsx';
import { COLLECTING_FORMS, startReceipt } from './collecting/forms.ts';
import { InterestRates } from './collecting/InterestRates.tsx';
import { DepositPage, Deposits, ReceiptPage, Receipts } from './collecting/Receipts.tsx';
import { Debts } from './Debts.tsx';
import { Funds, Obligations, Reserves } from './Funds.tsx';
import { allotmentForm, FUND_FORMS, startAllotting } from './forms.ts';
import { Forgotten, forgottenForm } from './paying/Forgotten.tsx';
import { PAYING_FORMS, startOneOff } from './paying/forms.ts';
import { PayeePage, Payees } from './paying/Payees.tsx';
import { Reconciliation, Register } from './paying/Register.tsx';
import { LatePayments, Release } from './paying/Release.tsx';
import { OfficeBank, Runs } from './paying/Runs.tsx';
import { Review } from './Review.tsx';
import { DEBT_TABS, FUND_TABS, LEDGER_TABS, PAYING_TABS, RECEIPT_TABS } from './tabs.ts';

function entry(
  group: MenuEntry['group'],
  label: string,
  icon: Icon,
  tabs: Tabs,
  pages: string[] = [],
  tasks: string[] = [],
): MenuEntry {
  const [to = '', ...others] = Object.keys(tabs);
  return { group, label, icon, link: { to }, also: [...others, ...pages], tasks };
}

export const financeFeature: Feature = {
  screens: {
    certify: Review,
    sign: Review,
    signed: Review,
    funds: Funds,
    obligations: Obligations,
    reserves: Reserves,
    release: Release,
    runs: Runs,
    forgotten: Forgotten,
    register: Register,
    outstanding: Register,
    reissues: Register,
    reconcile: Reconciliation,
    late: LatePayments,
    payees: Payees,
    payee: PayeePage,
    bank: OfficeBank,
    debts: Debts,
    'debt-letters': Debts,
    referrals: Debts,
    'closed-debts': Debts,
    debt: DebtPage,
    'interest-rates': InterestRates,
    receipts: Receipts,
    receipt: ReceiptPage,
    deposits: Deposits,
    deposit: DepositPage,
    ledger: TrialBalance,
    journal: Journal,
    entries: DocumentEntries,
    'tax-forms': TaxForms,
    'start-of-day': Checklist,
    'end-of-day': Checklist,
    'year-end': Checklist,
  },
  menu: [
    {
      group: 'Payments',
      label: 'Certify',
      icon: IconSquareCheck,
      link: { to: 'certify' },

      tasks: ['certify'],
    },
    {
      group: 'Payments',
      label: 'Sign',
      icon: IconSignature,
      link: { to: 'sign' },

      tasks: ['sign'],
      also: ['signed'],
    },
    entry(
      'Payments',
      'Pay out',
      IconSend,
      PAYING_TABS,
      ['payee', 'forgotten'],
      ['release', 'reissue', 'late'],
    ),
    entry('Collections', 'Debts', IconReceipt, DEBT_TABS, ['debt'], ['letters', 'referrals']),
    entry('Collections', 'Receipts', IconCash, RECEIPT_TABS, ['receipt', 'deposit'], ['deposit']),
    entry('Books', 'Funds', IconBuildingBank, FUND_TABS),
    entry('Books', 'Ledger and closing', IconBook2, LEDGER_TABS, ['entries']),
  ],
  forms: [...FUND_FORMS, ...PAYING_FORMS, ...COLLECTING_FORMS, adjustmentForm, closingForm, forgottenForm],
  actions: [
    { label: 'Record an allotment', command: allotmentForm.command, start: startAllotting },
    { label: enterOneOff.title, command: enterOneOff, start: () => startOneOff() },
    { label: recordReceipt.title, command: recordReceipt, start: () => void startReceipt() },
    { label: endDay.title, command: endDay, start: () => goTo({ to: 'end-of-day' }) },
  ],
};
