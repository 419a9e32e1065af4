package dev.repoquest.git;

import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.ConfigConstants;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/** Hides the machine's git configuration from JGit, and supplies the settings that we rely on. */
final class IsolatedSystemReader extends SystemReader.Delegate {
  IsolatedSystemReader(SystemReader original) {
    super(original);
  }

  @Override
  public FileBasedConfig openUserConfig(Config parent, FS fs) {
    return new Fixed(fs);
  }

  @Override
  public FileBasedConfig openSystemConfig(Config parent, FS fs) {
    return new Fixed(fs);
  }

  @Override
  public FileBasedConfig openJGitConfig(Config parent, FS fs) {
    return new Fixed(fs);
  }

  /** The real name takes a DNS query, and would only end up in reflogs. */
  @Override
  public String getHostname() {
    return "localhost";
  }

  private static final class Fixed extends FileBasedConfig {
    Fixed(FS fs) {
      super(null, null, fs);
      setInt("gc", null, "auto", 0);
      setInt("gc", null, "autoPackLimit", 0);
      setBoolean("http", null, "followRedirects", false);
    }

    @Override
    public void load() {
      // There is no file.
    }

    @Override
    public void save() {
      // There is no file.
    }

    @Override
    public boolean isOutdated() {
      return false;
    }

    /** Without an answer, JGit spends three seconds measuring each file store's clock. */
    @Override
    public @Nullable String getString(String section, @Nullable String subsection, String name) {
      if (section.equals(ConfigConstants.CONFIG_FILESYSTEM_SECTION)) {
        return "1 seconds";
      }
      return super.getString(section, subsection, name);
    }
  }
}
