export * from '@keelson/query';
