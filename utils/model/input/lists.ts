export { readAddressList, readUsableAddresses } from './address-list';
export { readInputTable } from './input-table';
export { readValueList } from './value-list';
