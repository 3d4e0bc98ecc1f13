export * from '@keelson/threading';
