export { defaultTradeDates, tradeDateSettings, TradeDateError, type TradeDates } from './defaulting.js';
