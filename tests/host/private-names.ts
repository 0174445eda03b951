// Members of the app's classes that its typings leave out. A subclass that reuses one compiles, and breaks the app.
const PRIVATE = {
  View: `closeable getSideTooltipPlacement handleCopy handleCut handlePaste onHeaderMenu onTabMenu backButtonEl
    canDropAnywhere forwardButtonEl iconEl leftSidebarToggleEl moreOptionsButtonEl titleContainerEl titleParentEl
    handleDrop onGroupChange onMoreOptions onMoreOptionsMenu updateNavButtons registerScopeEvent`,
  Modal: `bgEl bgOpacity dimBackground hasInitialInputFocus headerEl selection shouldAnimate win doc isOpen animateClose
    animateOpen getRootEl onClickOutside onEscapeKey onWindowClose clearButtonEl ctaEl instructionsEl onInput
    onSelectedChange updateSuggestions`,
  SettingTab: "id name navEl plugin renderedItems setting renderTab",
};

export function refusePrivateNames(instance, kind) {
  const taken = PRIVATE[kind].split(/\s+/).find((name) => name in instance);
  if (taken) throw new Error(`The app's ${kind} has a private member named "${taken}".`);
}
