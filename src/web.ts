export * from '@keelson/web';
