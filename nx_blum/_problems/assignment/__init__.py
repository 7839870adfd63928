"""Problems of rows against columns."""
