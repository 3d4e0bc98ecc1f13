export * from '@keelson/services/binding';
