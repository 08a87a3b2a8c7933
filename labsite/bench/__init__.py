"""The lab's day, across sheets: the oven, sample labels and blank pro formas."""
