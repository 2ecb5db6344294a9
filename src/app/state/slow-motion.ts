import { create } from 'zustand';

export const useSlowMotion = create<{ readonly isOpen: boolean }>(() => ({ isOpen: false }));

export const showSlowMotion = (isOpen: boolean): void => useSlowMotion.setState({ isOpen });
