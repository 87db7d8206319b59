import type { Tabs } from '../../ui/ScreenTabs.tsx';

export const ACCOUNT_TABS: Tabs = {
  batches: 'Batches',
  'to-pay': 'To pay',
  unpaid: 'Unpaid',
  vouchers: 'All vouchers',
  'check-cases': 'Stops and returns',
  vendors: 'Vendors',
  balances: 'Balances',
  'office-reports': 'Reports',
  closing: 'Closing and setup',
  edits: 'Error codes',
};
