import { create } from 'zustand';

/** Whether the figures are unfolded. The plots are made anew for each run, and this outlasts them. */
export const useIsOpen = create<boolean>(() => false);

export const setIsOpen = (isOpen: boolean): void => useIsOpen.setState(isOpen);
