export * from '@keelson/query/async';
