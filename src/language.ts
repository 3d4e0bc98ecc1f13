export * from '@keelson/language';
