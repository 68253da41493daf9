namespace NativeSynth;

/// <summary>Outputs that appear all or none, and the folders that were made for them.</summary>
internal sealed class StagedFiles : IDisposable
{
    private readonly List<StagedFile> files = [];
    private readonly List<string> madeFolders = [];

    public StagedFile Add(string path)
    {
        files.Add(new StagedFile(path));
        return files[^1];
    }

    public void MakeFolder(string path)
    {
        if (string.IsNullOrEmpty(path) || path.Contains('\0'))
        {
            throw new InputException($"'{path}' is not a folder's name");
        }

        try
        {
            for (string? folder = Path.GetFullPath(path); folder is not null && !Directory.Exists(folder); folder = Path.GetDirectoryName(folder))
            {
                madeFolders.Add(File.Exists(folder) ? throw new InputException($"{path}: {folder} is a file, but a material is written to a folder") : folder);
            }

            Directory.CreateDirectory(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: the folder cannot be made: {StagedFile.Cause(error)}", error);
        }
    }

    public void Commit()
    {
        files.ForEach(file => file.Commit());
        madeFolders.Clear();
    }

    public void Dispose()
    {
        files.ForEach(file => file.Dispose());
        foreach (string folder in madeFolders.Where(folder => Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            Directory.Delete(folder);
        }
    }
}
