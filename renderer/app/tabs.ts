import { ACCOUNT_TABS } from '../features/accounting/tabs.ts';
import { READINESS_TABS } from '../features/casework/Readiness.tsx';
import { TABS as CONSERVATION_TABS } from '../features/conservation/kit.tsx';
import { FARM_TABS } from '../features/farms/FarmList.tsx';
import { DEBT_TABS, FUND_TABS, LEDGER_TABS, PAYING_TABS, RECEIPT_TABS } from '../features/finance/tabs.ts';
import { SYNC_TABS } from '../features/office/SyncPage.tsx';
import { PARAMETER_TABS } from '../features/parameters/ParametersPage.tsx';
import { LOAN_TABS } from '../features/price-support/tabs.ts';
import type { Tabs } from '../ui/ScreenTabs.tsx';

/** The tabs that Ctrl+K finds by name. */
export const TABS: Tabs = {
  ...FARM_TABS,
  ...READINESS_TABS,
  ...LOAN_TABS,
  ...CONSERVATION_TABS,
  ...PAYING_TABS,
  ...DEBT_TABS,
  ...RECEIPT_TABS,
  ...FUND_TABS,
  ...LEDGER_TABS,
  ...ACCOUNT_TABS,
  ...SYNC_TABS,
  ...PARAMETER_TABS,
};
